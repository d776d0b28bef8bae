"""The examples of the manual and of the docstrings."""
import doctest
import importlib
import pkgutil
import re
from pathlib import Path

import polyad


def failures_of(tests):
    runner = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE)
    for test in tests:
        runner.run(test)
    assert runner.tries > 2
    return runner.failures


def test_docstrings():
    names = ["polyad", *(module.name for module in pkgutil.iter_modules(polyad.__path__, "polyad."))]
    modules = [importlib.import_module(name) for name in names if name != "polyad._core"]
    finder = doctest.DocTestFinder()
    assert failures_of(test for module in modules for test in finder.find(module, globs=vars(polyad))) == 0


def test_pages():
    for page in Path("docs").resolve().parent / "README.md", Path("docs/python.md"):
        examples = "\n".join(re.findall(r"```pycon\n(.*?)```", page.read_text(), re.DOTALL))
        assert failures_of([doctest.DocTestParser().get_doctest(examples, {}, page.name, str(page), 0)]) == 0
