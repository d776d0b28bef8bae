"""Contexts from files and from models."""
import os
import sys
from typing import IO, Any, Literal, NamedTuple, Sequence, Unpack

from . import _core
from .calls import run
from .context import Context
from .errors import InputError, warn
from .keywords import Generating, Path, Reading, Running, converted
from .labels import Decoder, Labels

# The library reads a workbook in another process, and this interpreter is the likeliest to have openpyxl.
os.environ.setdefault("POLYAD_PYTHON", sys.executable or "")


def _context_of(context: _core.Context, decoder: Decoder) -> Context:
    return Context._of(Labels(context, [decoder] * len(context.shape())))


def read(file: Path | IO[Any], **options: Unpack[Reading]) -> Context:
    """Reads any file that the command does, by its name or from an open file. Its labels are texts.

    Whatever is not given is found from the file, and a doubt is an `InputError` that names each way to settle it.
    The keywords are the command's options for reading, such as `columns`, `header`, `input_format` and `scale`.

    >>> import io
    >>> read(io.StringIO("user,film,year\\nann,Up,2009\\nbob,Up,2010\\n"), columns=["user", "film"])
    <context of 2 tuples: 2 user × 1 film>
    """
    keywords = converted(options, Reading)
    if isinstance(file, (str, bytes, os.PathLike)):
        context, warnings = run(_core.read, file, keywords, keywords=keywords)
    elif hasattr(file, "read"):
        name = str(getattr(file, "name", "input"))
        context, warnings = run(_core.parse, file.read(), name, keywords, keywords=keywords)
    else:
        raise InputError(f"read takes the name of a file or an open one, not {file!r:.80}; for a table, call Context")
    warn(warnings)
    return _context_of(context, str)


def generate(model: Literal["uniform", "dirichlet", "planted", "contranominal", "latin", "shuffle"],
             shape: Sequence[int] | None = None, *, like: Context | None = None, rounds: int | None = None,
             **recipe: Unpack[Generating]) -> Context:
    """A synthetic context, whose labels are the integers from 1. A `seed` gives the same one as in the command.

    Give `density` or the exact number of `tuples`. "shuffle" mixes the context `like`, and keeps its labels and the
    number of tuples of each element.

    >>> generate("uniform", shape=(4, 5, 6), tuples=30, seed=1)
    <context of 30 tuples: 4 × 5 × 6>
    """
    keywords = converted(recipe, Generating, shape=shape, rounds=rounds)
    if model != "shuffle":
        if shape is None or like is not None or rounds is not None:
            raise InputError(f"{model} takes a shape, such as shape=(40, 40, 40); like and rounds belong to shuffle")
        return _context_of(run(_core.generate, model, keywords, keywords=keywords), int)
    if not isinstance(like, Context) or keywords.keys() - {"seed", "rounds", *Running.__optional_keys__}:
        raise InputError("shuffle takes a context as like, and of the models' keywords only seed and rounds")
    return like._with_labels(run(like._core.shuffle, keywords, keywords=keywords))


class Worst(NamedTuple):
    context: Context
    #: The context's number of introducers, or of what else was asked for.
    results: int
    #: No context of the shape has more, by the paper's bound.
    bound: float
    steps: int


def worst(shape: Sequence[int] | None = None, *, of: Literal["introducers", "concepts", "slice-concepts"] | None = None,
          seed: int | None = None, steps: int | None = None, from_: Context | None = None,
          **running: Unpack[Running]) -> Worst:
    """Searches for the context of a small shape with the most introducers, and goes on `from_` an earlier find.

    It takes `time_limit`, by default 30 seconds. With `steps` in its place, a seed gives the same find every time.

    >>> worst((4, 4), of="concepts", steps=1000).results
    16
    """
    keywords = converted(running, Running, shape=shape, of=of, seed=seed, steps=steps)
    start = None if from_ is None else from_._core
    context, *figures = run(_core.worst, start, keywords, keywords=keywords, keeps_part=True)
    return Worst._make((_context_of(context, int), *figures))
