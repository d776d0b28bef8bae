"""Find the boxes in a relation: groups of users, resources and actions, say, in which every combination occurs.

Start from `Context`, `read` or `generate`.

>>> import polyad
>>> rights = polyad.Context([("ann", "code", "read"), ("ann", "wiki", "read"), ("bob", "wiki", "read")])
>>> rights.introducers(min_size=1)
2 concepts
{ann*} × {code*, wiki} × {read*}
{ann, bob*} × {wiki*} × {read*}
"""
from . import _core
from .answers import Estimate, Fault, Guess, HeavySlice, Reducible, Verdict
from .calls import Progress
from .context import Context
from .errors import InputError, MemoryLimitError, PolyadWarning
from .orders import Order, OrderClass
from .results import Concept, Cover, Result, Stream
from .rules import Rule, Rules
from .sources import Worst, generate, read, worst

__version__ = _core.version
__all__ = ["Concept", "Context", "Cover", "Estimate", "Fault", "Guess", "HeavySlice", "InputError", "MemoryLimitError",
           "Order", "OrderClass", "PolyadWarning", "Progress", "Reducible", "Result", "Rule", "Rules", "Stream",
           "Verdict", "Worst", "generate", "read", "worst"]
