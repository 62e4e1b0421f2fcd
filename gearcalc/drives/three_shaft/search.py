"""The search of a countershaft gearbox. The shared choices are the centre distance and the constant-mesh pair."""

from __future__ import annotations

import math
from typing import TYPE_CHECKING

import numpy as np

from gearcalc.drives.gearbox.drive import LIGHTER
from gearcalc.drives.gearbox.ratios import ratio_window
from gearcalc.drives.gearbox.search import GearboxSearch
from gearcalc.drives.three_shaft.model import CONSTANT, WEIGHTED
from gearcalc.formula import Rows, Value
from gearcalc.search.archive import Matrix
from gearcalc.search.combining import Offer
from gearcalc.search.parts import Options, Part, Tally, bounded, chunks, length, rows_of, spread, unrated
from gearcalc.search.problem import BOUND
from gearcalc.search.shelf import Shelf

if TYPE_CHECKING:
    from gearcalc.drives.three_shaft.drive import ThreeShaft  # noqa: F401

_DISTANCES_AT_ONCE, _BLOCKS_IN_A_TURN = 16, 4
_U_C = f"{CONSTANT}.u"


class ThreeShaftSearch(GearboxSearch["ThreeShaft"]):
    def go(self) -> None:
        goal = self.drive.spec.setting("search.minimize")
        if self.relaxed.envelope or goal not in ("weighted", "pareto"):
            return super().go()
        known = {}
        for name in WEIGHTED if goal == "weighted" else ():
            self.whole = self.aiming_at([name, "mass"])
            super().go()
            if not self.whole.archive.designs:
                return None
            known[f"{name}_best"] = float(self.whole.archive.scores[0, 0])
            self.lower_bound = -math.inf
        self.tally = Tally()
        self.whole = self.aiming_at(["score", "mass"] if known else list(WEIGHTED), front=not known, **known)
        try:
            return super().go()
        finally:
            self.whole.archive.designs = [{**design, **known} for design in self.whole.archive.designs]

    def exact(self) -> None:
        distances = np.sort(self.drive.spec.choices("a_w"))
        blocks = [distances[block] for block in chunks(distances.size, _DISTANCES_AT_ONCE)]
        for turn in chunks(len(blocks), _BLOCKS_IN_A_TURN):
            if turn.start:
                self.go_on()
            for number, _ in enumerate(
                self.in_turn(ThreeShaftSearch._search_distances, blocks[turn]), turn.start + 1
            ):
                self.settings.progress(number / len(blocks))
        self.lower_bound = math.inf

    def _ratio_windows(self) -> list[tuple[float, float]]:
        """For the constant mesh and each other pair, the ratios that some partner can complete."""
        least, most = float(self.base["u_min"]), float(self.base["u_max"])
        overall = [ratio_window(self.base, gear) for gear in self.drive.indirect]
        low = max(least, *(i_low / most for i_low, _ in overall))
        high = min(most, *(i_high / least for _, i_high in overall))
        return [
            (low, high),
            *((max(i_low / high, least), min(i_high / low, most)) for i_low, i_high in overall),
        ]

    def _search_distances(self, distances: Matrix) -> None:
        constant, *others = self.parts
        options = {
            part: unrated(
                self.base, part, pair.closing(self.base, part, {"a_w": distances}, window, self.tally)
            )
            for pair, part, window in zip(self.drive.pairs, self.parts, self._ratio_windows(), strict=True)
        }
        leaves = options[constant]
        shelves = {part: self._shelf(part, options[part], distances) for part in others}

        def windows(part: Part) -> tuple[Rows, Rows]:
            low, high = ratio_window(self.base, part.path)
            u_c = _ratio(constant, leaves)
            return shelves[part].window(
                np.searchsorted(distances, leaves.values["a_w"]), low / u_c, high / u_c
            )

        def scores() -> Matrix:
            return self.whole.scores(
                leaves.values,
                {part: shelves[part].least(*windows(part)) for part in others} | {constant: leaves.shown},
            )

        # Each part's true bounds remove shared choices, and with them options of the parts still to come.
        for part in (*others, constant):
            count, matched = len(leaves), np.logical_and.reduce([np.less(*windows(each)) for each in others])
            leaves = leaves.take(np.flatnonzero(self.whole.archive.admits(scores())))
            self.tally.rejected["ratio"] += count - int(matched.sum())
            self.tally.rejected[BOUND] += int(matched.sum()) - len(leaves)
            needed = leaves
            if part is not constant:
                needed = shelves[part].options.take(shelves[part].covered(*windows(part)))
                self.tally.rejected[BOUND] += len(options[part]) - len(needed)
            found, _ = bounded(self.bounding, part, needed, self._least_loads(part, needed), self.tally)
            if part is constant:
                leaves = found
            else:
                shelves[part] = self._shelf(part, found, distances)

        bounds, batch = scores(), 8
        order = np.lexsort(bounds.T[::-1])
        all_leaves = leaves
        while (order := order[self.whole.archive.admits(bounds[order])]).size:
            leaves, order, batch = all_leaves.take(order[:batch]), order[batch:], min(2 * batch, 1024)
            offers = {constant: Offer(np.arange(len(leaves)), leaves)}
            for part in others:
                owner, rows = spread(*windows(part))
                offers[part] = Offer(owner, shelves[part].options.take(rows))
            self.whole.combine(leaves.values, offers)
            if order.size:
                self.go_on()

    def _shelf(self, part: Part, options: Options, distances: Matrix) -> Shelf:
        return Shelf(options, np.searchsorted(distances, options.values["a_w"]), _ratio(part, options))

    def _least_loads(self, part: Part, options: Options) -> dict[str, Value]:
        """The least torque and speed that a pair can meet while its gear's ratio is within the tolerance."""
        if part.path == CONSTANT:
            torques = [name for name in self.drive.pairs[0].loads if name.endswith("T1")]
            return {name: LIGHTER * self.base[name] for name in torques}
        low, high = (
            self.base.varied({_U_C: i / _ratio(part, options)}) for i in ratio_window(self.base, part.path)
        )
        return {
            f"{part.path}.T1": LIGHTER * low[f"{part.path}.T1"],
            f"{part.path}.n1": high[f"{part.path}.n1"],
        }

    def probe(self) -> None:
        constant, *others = self.parts
        variables = {"a_w": self.drive.spec.choices("a_w"), **constant.variables}
        for part in others:
            variables |= {
                name: each for name, each in part.variables.items() if name[-3:] not in (".z1", ".z2")
            }
        for outer in self.drawn(variables):
            own = {name: outer[name] for name in constant.variables}
            first = self.screened(constant, outer, np.arange(length(outer)), own)
            outer = rows_of(outer, first.owner)
            offers = {constant: Offer(np.arange(length(outer)), first.options)}
            for part in others:
                offers[part] = self.inner_offer(
                    part, outer, self.base[f"{part.path}.i_0"] / _ratio(constant, first.options)
                )
            self.whole.combine(outer, offers, tally=self.tally)


def _ratio(part: Part, options: Options) -> Matrix:
    return options.values[f"{part.path}.z2"] / options.values[f"{part.path}.z1"]
