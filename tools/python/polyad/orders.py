"""The quasi-order of concepts on one dimension."""
from __future__ import annotations

import os
from typing import TYPE_CHECKING, Any, Hashable, NamedTuple, Sequence, Unpack, overload

import numpy
from numpy.typing import NDArray

from . import _core, display
from .calls import run
from .errors import InputError, warn
from .keywords import Choice, Drawing, Path, converted
from .labels import Labels
from .results import Concept, Result

if TYPE_CHECKING:
    import networkx


class OrderClass(NamedTuple):
    """The concepts that have one component on the order's dimension."""

    component: tuple[Hashable, ...]
    concepts: tuple[Concept, ...]


class Order(Sequence[OrderClass]):
    """A Hasse diagram: a list of classes, each after all that lie below it. A notebook shows it as a picture.

    >>> order = Context([("ann", "code"), ("ann", "wiki"), ("bob", "wiki")]).order()
    >>> [members.component for members in order], order.covers.tolist()
    ([('ann',), ('ann', 'bob')], [[0, 1]])
    """

    def __init__(self, labels: Labels, order: _core.Order, around: list[Choice]) -> None:
        self._labels, self._order, self._around = labels, order, around
        self._concepts = Result(labels, order.concepts(), {})
        #: The name of the dimension.
        self.by = labels.names[order.dimension()]
        #: A row for each edge, with the positions of the lower class and the upper.
        self.covers: NDArray[numpy.uint32] = numpy.frombuffer(order.covers(), numpy.uint32).reshape(-1, 2)

    def to_networkx(self) -> networkx.DiGraph:
        """Gives a graph whose nodes are positions, with the fields of `OrderClass`. Its edges lead upwards."""
        import networkx
        graph = networkx.DiGraph(by=self.by)
        graph.add_nodes_from(enumerate(map(OrderClass._asdict, self)))
        graph.add_edges_from(self.covers.tolist())
        return graph

    def to_svg(self, **look: Unpack[Drawing]) -> str:
        """The picture, drawn by Graphviz. `labels="full"` shows whole concepts, and `force` draws any size."""
        keywords = self._keywords(look)
        return run(self._order.to_svg, self._labels.context, keywords, keywords=keywords)

    def write(self, file: Path, *, format: str | None = None, **look: Unpack[Drawing]) -> None:
        """Writes dot, json, graphml or svg, as the command does. The extension tells the format."""
        keywords = self._keywords(look, format)
        run(self._order.write, self._labels.context, os.fspath(file), keywords, keywords=keywords)

    def __len__(self) -> int:
        return self._order.size()

    @overload
    def __getitem__(self, index: int) -> OrderClass: ...

    @overload
    def __getitem__(self, index: slice) -> list[OrderClass]: ...

    def __getitem__(self, index: int | slice) -> OrderClass | list[OrderClass]:
        chosen = range(len(self))[index]
        if not isinstance(chosen, int):
            return [self[k] for k in chosen]
        component, positions = self._order.at(chosen)
        return OrderClass(self._labels.of(self._order.dimension(), component),
                          tuple(self._concepts[k] for k in positions))

    def __reduce__(self) -> tuple[Any, ...]:
        classes = list(map(self._order.at, range(len(self))))
        return _restored, (self._concepts, self._order.dimension(), classes, self._order.covers(), self._around)

    def __repr__(self) -> str:
        classes = display.counted(len(self), "class", "classes")
        return f"<order by {self.by!r}: {classes}, {display.counted(len(self.covers), 'cover')}>"

    def _repr_svg_(self) -> str | None:
        try:
            return self.to_svg()
        except (InputError, RuntimeError) as error:
            warn([str(error)])
            return None

    def _keywords(self, look: Drawing, format: str | None = None) -> dict[str, Any]:
        return converted(look, Drawing, format=format) | {"around": self._around}


def _restored(concepts: Result, dimension: int, classes: list[Any], covers: bytes, around: list[Choice]) -> Order:
    order = _core.Order(concepts._concepts, dimension, classes, numpy.frombuffer(covers, numpy.uint32))
    return Order(concepts._labels, order, around)
