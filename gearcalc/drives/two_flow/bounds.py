"""Lower bounds for a slice of the transmission's space.

A node is a range of bevel ratios G. Its cells are the pairs of an auxiliary pair and a summing ratio p. A cell fixes
the centre distance, and leaves the final drive and each gearbox pair only a narrow window of ratios.
"""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, replace
from itertools import product as corners

import numpy as np

from gearcalc.drives.gearbox.drive import LIGHTER
from gearcalc.formula import Evaluation, Rows, Value
from gearcalc.search.archive import Matrix
from gearcalc.search.parts import Columns, Options
from gearcalc.search.shelf import Shelf

Box = Mapping[str, tuple[Value, Value]]
BIN, ROW = "bin", "row"  # beside an option's variables: its group on a shelf, and its number


@dataclass(frozen=True, eq=False)
class Node:
    ratios: Matrix  # the bevel ratios, rising
    auxiliary: Rows  # for each cell, its option
    p: Matrix
    shelves: Mapping[str, Shelf]  # what is known of each part's options

    def __len__(self) -> int:
        return self.p.size

    def take(self, cells: Rows) -> Node:
        return replace(self, auxiliary=self.auxiliary[cells], p=self.p[cells])

    @property
    def width(self) -> float:
        return float(np.log(self.ratios[-1] / self.ratios[0]))

    def pieces(self, widest: float) -> list[Node]:
        """At least two if it has two ratios, each narrower than `widest`."""
        if not self.width:
            return [self]
        count = max(int(self.width / widest) + 1, 2)
        bands = np.minimum(np.floor(count * np.log(self.ratios / self.ratios[0]) / self.width), count - 1)
        return [replace(self, ratios=self.ratios[bands == band]) for band in np.unique(bands)]


def least_loads(base: Evaluation, names: list[str], own: Columns, box: Box) -> dict[str, Value]:
    """The least torque or speed that each name takes while some symbols stay within a box.

    Every load is monotone in each of them, so its extremes lie at the corners; one that changes sign passes zero.
    """
    loads = {}
    for name in names:
        moving = [symbol for symbol in box if name in base.method.downstream([symbol], frozenset(box))]
        values = [
            base.varied({**own, **dict(zip(moving, corner, strict=True))})[name]
            for corner in corners(*(box[symbol] for symbol in moving))
        ]
        low, high = np.min(np.broadcast_arrays(*values), axis=0), np.max(np.broadcast_arrays(*values), axis=0)
        least = np.maximum(np.maximum(low, -high), 1e-3)
        loads[name] = LIGHTER * least if name.rpartition(".")[2].startswith("T") else least
    return loads


def numbered(options: Options, name: str) -> Options:
    return replace(options, values=options.values | {name: np.arange(len(options), dtype=float)})


def sized_as_before(options: Options, width: float, wider: Shelf) -> Options:
    """Summing rows at the sizes that a wider node has proven. Each range of D takes the least of those it touches."""
    # Complex numbers sort by both their parts, so one search finds a range and a row.
    known = wider.options.values[BIN] + 1j * wider.options.values[ROW]
    order = np.argsort(known)
    known, sizes = np.append(known[order], np.inf), np.append(wider.options.size[order], np.inf)
    size = np.full(len(options), np.inf)
    for edge in (-1e-9, 0.5, 1 + 1e-9):
        wanted = np.floor((options.values[BIN] + edge) * width / wider.width) + 1j * options.values[ROW]
        at = np.searchsorted(known, wanted)
        size = np.minimum(size, np.where(known[at] == wanted, sizes[at], np.inf))
    return replace(options, size=size).take(np.flatnonzero(np.isfinite(size)))
