"""The search of a two-flow transmission: best-first branch and bound over the nodes of `bounds`."""

from __future__ import annotations

import heapq
import itertools
import math
from dataclasses import replace
from typing import TYPE_CHECKING

import numpy as np

from gearcalc.drives.gearbox.drive import Relaxation
from gearcalc.drives.gearbox.ratios import ratio_window
from gearcalc.drives.gearbox.search import GearboxSearch
from gearcalc.drives.two_flow.bounds import BIN, ROW, Box, Node, least_loads, numbered, sized_as_before
from gearcalc.drives.two_flow.kinematics import FIRST
from gearcalc.drives.two_flow.probing import probe
from gearcalc.formula import Rows, Value
from gearcalc.search import Settings
from gearcalc.search.archive import Matrix
from gearcalc.search.combining import Offer
from gearcalc.search.parts import (
    Columns,
    Options,
    Part,
    Tally,
    bounded,
    chunks,
    length,
    product,
    rows_of,
    spread,
    unrated,
)
from gearcalc.search.problem import BOUND
from gearcalc.search.shelf import Shelf

if TYPE_CHECKING:
    from gearcalc.drives.two_flow.drive import TwoFlow

DEFAULT_GAP = 2  # %
_SMALL = 3000  # a space with no more cells times bevel ratios is searched to the proof
_FIRST_WIDTH, _LAST_WIDTH = 0.12, 0.008  # of a node's range of bevel ratios, on a log scale
_TRIED_CELLS, _TRIED_LEAVES = 200, 128  # that each node rates for a better design
_FIRST_DISTANCES = 60
_TRIED_WIDTH = 0.04  # a wider node's bounds say too little about its designs
_FEW_LEAVES = 40000
_NODES_IN_A_TURN = 12


class TwoFlowSearch(GearboxSearch["TwoFlow"]):
    def __init__(self, drive: TwoFlow, settings: Settings, relaxed: Relaxation) -> None:
        super().__init__(drive, settings, relaxed)
        *self.pairs, self.final, self.summing, self.auxiliary, self.bevel = self.parts
        self.late = frozenset([self.final, self.summing, self.auxiliary, self.bevel])
        self.whole = self.aiming_at(["mass"])
        self.box: Box = {f"{gear}.i": ratio_window(self.base, gear) for gear in drive.gears}

    def probe(self) -> None:
        probe(self)

    def exact(self) -> None:
        archive, order, root = self.whole.archive, itertools.count(), self._root()
        if root is None:
            return
        small = len(root) * root.ratios.size <= _SMALL
        self.gap = self.drive.spec.setting("search.gap", 0 if small else DEFAULT_GAP) / 100
        if not small:
            self._dive(root)
        root = self._screened(root)
        queue = [(-math.inf, next(order), node) for node in root.pieces(_FIRST_WIDTH)] if len(root) else []
        while queue:
            self.lower_bound = min(queue[0][0], archive.least_refused)
            turn = [heapq.heappop(queue) for _ in range(min(len(queue), _NODES_IN_A_TURN))]
            open_width = sum(node.width for *_, node in queue + turn)
            for (known, _, node), (bound, pieces) in zip(
                turn, self.in_turn(TwoFlowSearch._visit, [each[2] for each in turn]), strict=True
            ):
                for piece in pieces:
                    heapq.heappush(queue, (max(known, bound), next(order), piece))
                open_width -= node.width - sum(piece.width for piece in pieces)
                self.settings.progress(1 - open_width / (root.width or 1))
        self.lower_bound = archive.least_refused

    def _visit(self, node: Node) -> tuple[float, list[Node]]:
        """The least bound of what is left of the node, and its pieces."""
        node, bounds = self._tightened(node, self._rating_order)
        if not len(node):
            return math.inf, []
        if len(node) * node.ratios.size <= _FEW_LEAVES:
            node, bounds = self._by_leaves(node)
        if node.width < _TRIED_WIDTH:
            self._try(node, bounds)
        if node.width >= _LAST_WIDTH:
            node = node.take(still := np.flatnonzero(self._worth_proving(bounds[:, None])))
            return float(bounds[still].min(initial=math.inf)), node.pieces(_FIRST_WIDTH) if len(node) else []
        if len(node):
            self._rate(node)
        return math.inf, []

    def _by_leaves(self, node: Node) -> tuple[Node, Matrix]:
        """A cell's bound is the least of its leaves', which know their first gear and final drive."""
        shared, cells, owner = self._leaves(node)
        bounds = np.full((len(node), 1), np.nan)
        np.fmin.at(bounds, owner, self._leaf_scores(cells, shared))
        kept = np.flatnonzero(self._worth_proving(bounds))
        return node.take(kept), bounds[kept, 0]

    @property
    def _rating_order(self) -> list[Part]:
        """Those first that rule out the most cells for the least work."""
        return [self.auxiliary, self.pairs[0], self.bevel, self.summing, *self.pairs[1:]]

    def _dive(self, root: Node) -> None:
        """Good designs before the proof, which prunes by them, from a sample of the space."""
        place = self.distance_of[root.auxiliary]
        nodes = root.take(
            np.flatnonzero(place % max(self.distances.size // _FIRST_DISTANCES, 1) == 0)
        ).pieces(_FIRST_WIDTH / 4)
        list(self.in_turn(TwoFlowSearch._sample, [nodes[len(nodes) * fifth // 5] for fifth in (2, 3)]))

    def _sample(self, node: Node) -> None:
        node, bounds = self._tightened(node, self._rating_order)
        self._try(node, bounds, effort=4)
        self.whole.archive.least_refused, self.tally = math.inf, Tally()

    def _screened(self, root: Node) -> Node:
        """With each gearbox pair's options cut and meshed once, for all the nodes."""
        root, _ = self._tightened(root, self._rating_order[:2])

        def screen(search: TwoFlowSearch, part: Part) -> Shelf:
            geometry = replace(part, main=(), last=(), sizing=None)
            options = search._first_options(root, part)
            scope = search.bounding.varied(part.sized(search.drive.width_step))
            return search._shelved(part, bounded(scope, geometry, options, {}, search.tally)[0])

        lighter = self.pairs[1:] if len(root) else []
        shelves = dict(zip((part.path for part in lighter), self.in_turn(screen, lighter), strict=True))
        return replace(root, shelves={**root.shelves, **shelves})

    def _root(self) -> Node | None:
        """Every cell whose ratios can be completed."""
        base, drive = self.base, self.drive
        u_min, u_max = float(base["u_min"]), float(base["u_max"])
        self.rows = {part: self.screened_rows(part) for part in (self.final, self.summing)}
        finals = self._bounded(self.final, self.rows[self.final], {})
        teeth = product({name: self.bevel.variables[name] for name in ("bevel.z1", "bevel.z2")})
        ratio = teeth["bevel.z2"] / teeth["bevel.z1"]
        self.bevel_teeth, self.ratios = teeth, np.unique(ratio[(ratio >= u_min) & (ratio <= u_max)])
        ps = np.unique(self.row_ratio(self.summing, self.rows[self.summing]))
        # The product p·D must leave every gearbox pair a ratio within its limits.
        needed = np.array([self._pair_window(pair, 1.0, *self.box[f"{FIRST}.i"]) for pair in self.pairs])
        low, high = (u_min / needed[:, 1]).max(), (u_max / needed[:, 0]).min()
        if not (ps.size and len(finals) and self.ratios.size and low <= high):
            return None
        window = (max(low / ps[-1], u_min), min(high / ps[0], u_max))
        distances = {"a_w": drive.spec.choices("a_w")} if "a_w" in drive.spec.fixed else {}
        values = drive.auxiliary.closing(base, self.auxiliary, distances, window, self.tally)
        values |= {"a_w": np.broadcast_to(base.varied(values)["a_w"], length(values))}
        self.distances = np.unique(np.round(values["a_w"], 9))
        self.auxiliaries = unrated(base, self.auxiliary, values)
        self.D = values["auxiliary.z2"] / values["auxiliary.z1"]
        self.distance_of = np.searchsorted(self.distances, np.round(values["a_w"], 9))
        auxiliary, at = spread(
            np.searchsorted(ps, low / self.D * (1 - 1e-9)), np.searchsorted(ps, high / self.D * (1 + 1e-9))
        )
        shelves = {
            self.final.path: Shelf(finals, 0, 1 + self.row_ratio(self.final, finals)),
            self.auxiliary.path: Shelf(
                numbered(self.auxiliaries, BIN), np.arange(self.D.size), np.ones(self.D.size)
            ),
        }
        # In the order of the shelves, so that looking the cells up does not jump about in memory.
        order = np.lexsort((ps[at] * self.D[auxiliary], self.distance_of[auxiliary]))
        root = Node(self.ratios, auxiliary[order], ps[at[order]], shelves)
        root = root.take(np.flatnonzero(np.less(*self._windows(root, self.final))))
        if not len(root):
            return None
        rest = self.D[root.auxiliary] * (1 + root.p)
        Bs = 1 + self.row_ratio(self.final, finals)
        low, high = self.box[f"{FIRST}.i"]
        reached = (self.ratios >= 0.999 * low / (Bs.max() * rest.max())) & (
            self.ratios <= 1.001 * high / (Bs.min() * rest.min())
        )
        return replace(root, ratios=self.ratios[reached]) if reached.any() else None

    def _pair_window(self, pair: Part, pD: Value, first_low: Value, first_high: Value) -> tuple[Value, Value]:
        """The needed K is i·p·D/(i₁ − i)."""
        low, high = self.box[f"{pair.path}.i"]
        return pD * low / np.maximum(first_high - low, 1e-9), pD * high / np.maximum(first_low - high, 1e-9)

    def _final_window(self, node: Node) -> tuple[Matrix, Matrix]:
        low, high = self.box[f"{FIRST}.i"]
        rest = self.D[node.auxiliary] * (1 + node.p)
        return low / (node.ratios[-1] * rest), high / (node.ratios[0] * rest)

    def _bins(self, node: Node) -> Matrix:
        return np.floor(np.log(self.D[node.auxiliary]) / node.shelves[self.summing.path].width)

    def _windows(self, node: Node, part: Part) -> tuple[Rows, Rows]:
        shelf, everywhere = node.shelves[part.path], np.ones(len(node))
        if part is self.final:
            return shelf.window(0, *self._final_window(node))
        if part is self.auxiliary:
            return shelf.window(node.auxiliary, everywhere, everywhere)
        if part is self.summing:
            return shelf.window(self._bins(node), node.p, node.p)
        if part is self.bevel:
            return shelf.window(0, node.ratios[0] * everywhere, node.ratios[-1] * everywhere)
        window = self._pair_window(part, node.p * self.D[node.auxiliary], *self.box[f"{FIRST}.i"])
        return shelf.window(self.distance_of[node.auxiliary], *window)

    def _shown(self, node: Node, part: Part) -> Matrix:
        """The least that a part can show in each cell; nothing, until its options are known."""
        if part.path not in node.shelves:
            return np.zeros((len(node), len(part.shows)))
        return node.shelves[part.path].least(*self._windows(node, part))

    def _scores(self, node: Node, shown: dict[Part, Matrix]) -> Matrix:
        values = {
            "a_w": self.distances[self.distance_of[node.auxiliary]],
            "p": node.p,
            "G": np.full(len(node), node.ratios[0]),
        }
        return self.whole.scores(
            values | {"B": np.minimum(self._final_window(node)[1], 1 + self.base["p_max"])}, shown
        )

    def _tightened(self, node: Node, parts: list[Part]) -> tuple[Node, Matrix]:
        """Each part's true bounds remove cells, and with them options of the parts still to come."""
        node = node.take(np.flatnonzero(np.less(*self._windows(node, self.final))))
        shown = {part: self._shown(node, part) for part in self.parts}
        for part in (None, *parts):
            if part is not None:
                self.go_on()
                node = replace(node, shelves={**node.shelves, part.path: self._shelf(node, part)})
                shown[part] = self._shown(node, part)
            cells = np.flatnonzero(self._worth_proving(self._scores(node, shown)))
            if cells.size < len(node):
                node, shown = node.take(cells), {each: table[cells] for each, table in shown.items()}
            if not len(node):
                return node, np.empty(0)
        scores = self._scores_by_row(node, shown) if self.summing in parts else self._scores(node, shown)
        cells = np.flatnonzero(self._worth_proving(scores))
        return node.take(cells), scores[cells, 0]

    def _scores_by_row(self, node: Node, shown: dict[Part, Matrix]) -> Matrix:
        """The narrowest summing row is also the largest, so here each is tried whole."""
        owner, rows = spread(*self._windows(node, self.summing))
        shown = {part: table[owner] for part, table in shown.items()}
        scores = self._scores(
            node.take(owner), shown | {self.summing: node.shelves[self.summing.path].options.shown[rows]}
        )
        least = np.full((len(node), 1), np.nan)
        np.fmin.at(least, owner, scores)
        return least

    def _worth_proving(self, scores: Matrix) -> Value:
        archive = self.whole.archive
        archive.slack = self.gap
        admitted = archive.admits(scores)
        archive.slack = 0
        return admitted

    def _shelf(self, node: Node, part: Part) -> Shelf:
        """The options that the node's cells can use, bounded under the node's least loads."""
        box = {**self.box, "G": (node.ratios[0], node.ratios[-1])}
        if part is self.summing:
            return self._summing_shelf(node, box)
        if part.path in node.shelves:
            options = node.shelves[part.path].options.take(
                node.shelves[part.path].covered(*self._windows(node, part))
            )
        else:
            options = self._first_options(node, part)
        found = self._bounded(part, options, box)
        if part is self.auxiliary:
            return Shelf(found, found.values[BIN], np.ones(len(found)))
        return self._shelved(part, found)

    def _shelved(self, part: Part, options: Options) -> Shelf:
        group = 0 if part is self.bevel else np.searchsorted(self.distances, options.values["a_w"])
        return Shelf(options, group, options.values[f"{part.path}.z2"] / options.values[f"{part.path}.z1"])

    def _first_options(self, node: Node, part: Part) -> Options:
        if part is self.bevel:
            teeth = self.bevel_teeth
            teeth = rows_of(
                teeth, np.flatnonzero(np.isin(teeth["bevel.z2"] / teeth["bevel.z1"], node.ratios))
            )
            others = {name: each for name, each in part.variables.items() if name not in teeth}
            values = product({BIN: np.arange(length(teeth), dtype=float), **others})
            values |= rows_of(teeth, values.pop(BIN).astype(np.intp))
            self.tally.entered += length(values)
            return unrated(self.base, part, values)
        low, high = self._pair_window(part, node.p * self.D[node.auxiliary], *self.box[f"{FIRST}.i"])
        distances = {"a_w": self.distances[np.unique(self.distance_of[node.auxiliary])]}
        pair = self.drive.pairs[self.pairs.index(part)]
        shelf = self._shelved(
            part,
            unrated(
                self.base, part, pair.closing(self.base, part, distances, (low.min(), high.max()), self.tally)
            ),
        )
        needed = shelf.covered(*self._windows(replace(node, shelves={part.path: shelf}), part))
        self.tally.rejected[BOUND] += len(shelf.options) - needed.size
        return shelf.options.take(needed)

    def _summing_shelf(self, node: Node, box: Box) -> Shelf:
        """A row's load grows with D, so it has an option for each range of D in which a cell needs it."""
        width, rows = max(node.width, 0.01), self.rows[self.summing]
        bins = np.floor(np.log(self.D[node.auxiliary]) / width)
        _, first = np.unique(bins * 64 + np.log(node.p), return_index=True)
        source = Shelf(numbered(rows, ROW), 0, self.row_ratio(self.summing, rows))
        owner, found_at = spread(*source.window(0, node.p[first], node.p[first]))
        options = source.options.take(found_at)
        options = replace(options, values=options.values | {BIN: bins[first][owner]})
        if wider := node.shelves.get(self.summing.path):
            options = sized_as_before(options, width, wider)
        self.tally.entered += len(options)
        edges = np.exp(options.values[BIN] * width), np.exp((options.values[BIN] + 1) * width)
        found = self._bounded(self.summing, options, {**box, "D": edges})
        return Shelf(found, found.values[BIN], self.row_ratio(self.summing, found), width)

    def _bounded(self, part: Part, options: Options, box: Box) -> Options:
        names = [
            f"{part.path}.{name}"
            for name in self.drive.loads[part.path]
            if name[-5:] != "share" and name != "L_h"
        ]
        loads = least_loads(self.base, names, options.values, {**self.box, **box})
        return bounded(self.bounding, part, options, loads, self.tally)[0]

    def screened_rows(self, part: Part) -> Options:
        values = product(part.variables)
        return self.screened(part, {}, np.arange(length(values)), values).options

    def row_ratio(self, part: Part, options: Options) -> Matrix:
        sun, ring = next(row.teeth for row in self.drive.rows if row.path == part.path)
        return options.values[ring] / options.values[sun]

    def _try(self, node: Node, bounds: Matrix, effort: int = 1) -> None:
        """Rate the node's most promising designs. This proves nothing, but a better design prunes more."""
        if not len(node):
            return
        archive = self.whole.archive
        proven = archive.least_refused
        shared, cells, _ = self._leaves(node.take(np.argsort(bounds, kind="stable")[: effort * _TRIED_CELLS]))
        scores = self._leaf_scores(cells, shared)
        rows = np.argsort(scores[:, 0], kind="stable")[: effort * _TRIED_LEAVES]
        for batch in np.split(rows, [16, 256] if effort > 1 else []):
            self._combine(cells, shared, batch[archive.admits(scores[batch])], beam=2)
        archive.least_refused = proven

    def _rate(self, node: Node) -> None:
        """Rate every design of the node that its bounds do not rule out."""
        for piece in chunks(len(node), 2048):
            shared, cells, _ = self._leaves(node.take(np.arange(piece.start, piece.stop)))
            scores = self._leaf_scores(cells, shared)
            order = np.argsort(scores[:, 0], kind="stable")
            while (order := order[self._worth_proving(scores[order])]).size:
                self.go_on()
                self.whole.archive.slack = self.gap
                self._combine(cells, shared, order[:32], beam=None)
                self.whole.archive.slack, order = 0, order[32:]

    def _leaves(self, node: Node) -> tuple[Columns, Node, Rows]:
        """The shared choices in full: each cell with each bevel ratio and final drive that give first gear."""
        finals = np.unique(1 + self.row_ratio(self.final, node.shelves[self.final.path].options))
        cell, at = np.divmod(np.arange(len(node) * node.ratios.size), node.ratios.size)
        rest = node.ratios[at] * self.D[node.auxiliary[cell]] * (1 + node.p[cell])
        low, high = self.box[f"{FIRST}.i"]
        owner, final = spread(
            np.searchsorted(finals, low / rest * (1 - 1e-12)),
            np.searchsorted(finals, high / rest * (1 + 1e-12)),
        )
        cells = node.take(cell[owner])
        shared = {"G": node.ratios[at[owner]], "D": self.D[cells.auxiliary], "p": cells.p, "B": finals[final]}
        return shared | {"a_w": self.auxiliaries.values["a_w"][cells.auxiliary]}, cells, cell[owner]

    def _leaf_windows(self, cells: Node, shared: Columns, part: Part) -> tuple[Rows, Rows]:
        shelf = cells.shelves[part.path]
        if part in (self.final, self.bevel):
            ratio = shared["B" if part is self.final else "G"]
            return shelf.window(0, ratio, ratio)
        if part in self.pairs:
            first = self.base.varied(shared)[f"{FIRST}.i"]
            return shelf.window(
                self.distance_of[cells.auxiliary],
                *self._pair_window(part, shared["p"] * shared["D"], first, first),
            )
        return self._windows(cells, part)

    def _leaf_scores(self, cells: Node, shared: Columns) -> Matrix:
        shown = {
            part: cells.shelves[part.path].least(*self._leaf_windows(cells, shared, part))
            for part in self.parts
        }
        return self.whole.scores(shared, shown)

    def _combine(self, cells: Node, shared: Columns, rows: Rows, beam: int | None) -> None:
        cells, shared, offers = cells.take(rows), rows_of(shared, rows), {}
        for part in self.parts:
            owner, found = spread(*self._leaf_windows(cells, shared, part))
            offers[part] = Offer(owner, cells.shelves[part.path].options.take(found))
        if rows.size:
            self.whole.combine(shared, offers, beam)
