"""No modules of the package import each other in a circle."""
import ast
import graphlib
from pathlib import Path

import pytest

PYTHON = Path(__file__).parents[3] / "tools/python"


def imports_of(source, modules):
    """The modules of the package that the source imports anywhere, also in a function or for a type checker."""
    names = []
    for node in ast.walk(ast.parse(source)):
        if isinstance(node, ast.Import):
            names += [alias.name for alias in node.names]
        elif isinstance(node, ast.ImportFrom):
            start = ".".join(filter(None, ["polyad" if node.level else "", node.module]))
            names += [f"{start}.{alias.name}" for alias in node.names]
    paths = [name.split(".") for name in names]
    return {path[1] if path[1:] and path[1] in modules else "__init__" for path in paths if path[0] == "polyad"}


def check_for_circles(sources):
    graphlib.TopologicalSorter({name: imports_of(source, sources) for name, source in sources.items()}).prepare()


def test_the_package_has_no_circle():
    sources = {file.stem: file.read_text() for file in (PYTHON / "polyad").glob("*.py*")}
    assert imports_of(sources["context"], sources) > {"_core", "results"}
    check_for_circles(sources)


def test_the_binding_imports_nothing():
    binding = "".join(file.read_text() for file in (PYTHON / "binding").iterdir())
    assert "PYBIND11_MODULE" in binding and "::import(" not in binding and "PyImport" not in binding


@pytest.mark.parametrize("source", ["def f():\n from . import a", "if TYPE_CHECKING:\n from .a import A",
                                    "import polyad", "from polyad import A"])
def test_a_hidden_circle_is_found(source):
    with pytest.raises(graphlib.CycleError):
        check_for_circles({"__init__": "from .a import A", "a": "from .b import B", "b": source})
