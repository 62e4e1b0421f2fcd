"""What the searches of all gearboxes keep track of."""

from __future__ import annotations

import math
from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator, Mapping, Sequence
from copy import copy
from dataclasses import replace
from functools import cached_property
from typing import Generic, Self, TypeVar

import numpy as np

from gearcalc.drives.gearbox.drive import ASSUMPTION, Gearbox, Relaxation
from gearcalc.formula import Evaluation, Method, Rows
from gearcalc.parallel import in_processes
from gearcalc.search import Budget, Candidate, Found, Settings
from gearcalc.search.archive import Front, Matrix, Ranking
from gearcalc.search.combining import Offer, Whole
from gearcalc.search.parts import Columns, Part, Tally, family, length, rows_of, unrated
from gearcalc.search.points import sobol_places
from gearcalc.search.problem import BOUND
from gearcalc.search.sifting import sift

Searched = TypeVar("Searched", bound=Gearbox)
Item = TypeVar("Item")
Answer = TypeVar("Answer")
INNER_POINTS = 32


class Stopped(Exception):
    """The time is up, or any design will do and there is one."""


class GearboxSearch(ABC, Generic[Searched]):
    def __init__(self, drive: Searched, settings: Settings, relaxed: Relaxation) -> None:
        self.drive, self.settings, self.relaxed = drive, settings, relaxed
        self.budget, self.tally = Budget(settings.time_limit), Tally()
        self.parts = [relaxed.of(part) for part in drive.parts("b_max")]
        self.late: frozenset[Part] = frozenset()
        self.unshifted: dict[str, float] = {}
        self.preset = {**drive.spec.values, **drive.smallest_sizes, **relaxed.limits}
        if settings.method == "lptau" and drive.spec.setting("search.literal"):
            self.unshifted = {mesh.at("x1"): 0.0 for mesh in drive.meshes if mesh.rule}
            self.preset |= self.unshifted | {"x_sum_min": -1e-9, "x_sum_max": 1e-9}
        self.base = Evaluation(Method(drive.method.values(), [drive.overshoot]), self.preset)
        self.bounding = Evaluation(drive.bounding_method, self.preset)
        self.lower_bound = -math.inf
        self.whole = self.aiming_at([drive.objective, "mass"])

    def aiming_at(self, objectives: Sequence[str], *, front: bool = False, **known: float) -> Whole:
        envelope = () if self.relaxed.envelope else self.drive.envelope
        objectives = ["overshoot", "mass"] if self.relaxed.envelope else list(dict.fromkeys(objectives))
        archive = (Front if front else Ranking)(objectives, self.settings.keep)
        return Whole(self.base.varied(known), self.parts, envelope, archive, self.late)

    @abstractmethod
    def exact(self) -> None:
        """Fill the archive, and raise `lower_bound` as far as it is proven."""

    @abstractmethod
    def probe(self) -> None:
        """Fill the archive by nested LPτ probing."""

    def go(self) -> None:
        self.exact() if self.settings.method == "exact" else self.probe()

    def run(self) -> Found:
        finished = False
        try:
            self.go()
            finished = True
        except Stopped:
            pass
        except KeyboardInterrupt:
            if not self.whole.archive.designs:
                raise
        self.settings.progress(1)
        ranking = [self._chosen(each) for each in self.whole.archive.candidates]
        bound = min([self.lower_bound, *(each.objective for each in ranking[:1])])
        return Found(
            self.settings,
            self.whole.archive.objectives[0],
            math.prod(choices.size for choices in self.drive.spec.variables.values()),
            self.tally.funnel(self._stages()),
            ranking[: self.settings.keep],
            finished,
            float(bound) if math.isfinite(bound) else None,
            front=ranking if isinstance(self.whole.archive, Front) else None,
            front_objectives=self.whole.archive.objectives,
            assumption=ASSUMPTION if self.settings.method == "exact" else "",
            by_parts=True,
        )

    def _chosen(self, candidate: Candidate) -> Candidate:
        """Only what the task left open, and what the objective needs."""
        entries = self.drive.spec.by_symbol
        values = {
            name: value
            for name, value in candidate.values.items()
            if (entries[name].is_open if name in entries else name.endswith("_best"))
        }
        return replace(
            candidate,
            values=dict(sorted(values.items(), key=lambda item: self._order[item[0]])) | self.unshifted,
        )

    @cached_property
    def _order(self) -> Mapping[str, int]:
        return {name: at for at, name in enumerate(self.base.method)}

    def in_turn(self, visit: Callable[[Self, Item], Answer], items: Sequence[Item]) -> Iterator[Answer]:
        """Each item is visited knowing only the designs found before all of them, on whichever core."""
        archive = copy(self.whole.archive)

        def apart(item: Item) -> tuple[Ranking, Tally, Answer | Stopped]:
            own = copy(self)
            own.whole, own.tally = replace(self.whole, archive=copy(archive)), Tally()
            try:
                return own.whole.archive, own.tally, visit(own, item)
            except Stopped as stop:
                return own.whole.archive, own.tally, stop

        for found, tally, answer in in_processes(apart, items):
            self.whole.archive.merge(found)
            self.tally.add(tally)
            if isinstance(answer, Stopped):
                raise answer
            yield answer

    def go_on(self) -> None:
        if self.budget.spent > 1 or (self.relaxed.takes_any and self.whole.archive.designs):
            raise Stopped

    def _stages(self) -> Mapping[str, str]:
        """Each family of checks once, in the prescribed order."""
        stages = {
            "center_distance": "Centre distance",
            "ratio": "Overall ratio",
            BOUND: "Cannot beat the designs found",
        }
        first = {"coaxiality": "Coaxiality", "assembly": "Assembly", "neighbours": "Neighbouring planets"}
        checks = self.drive.guards + self.drive.screen + self.drive.main + self.drive.last
        stages = {family(check): first[family(check)] for check in checks if family(check) in first} | stages
        for check in checks:
            if check not in self.drive.envelope:
                title = check.title.rpartition(": ")[2].partition(",")[0]
                stages.setdefault(family(check), f"Envelope: {title}" if "envelope" in check.name else title)
        return stages

    def drawn(self, variables: Mapping[str, Matrix]) -> Iterator[Columns]:
        """The outer LPτ points of these variables, some at a time, while there is time."""
        shape, done = [choices.size for choices in variables.values()], 0
        for places in sobol_places(shape, self.settings.points, self.settings.seed):
            if done:
                self.go_on()
            yield {name: choices[at] for (name, choices), at in zip(variables.items(), places, strict=True)}
            done += places.shape[1]
            self.settings.progress(done / self.settings.points)

    def inner_offer(self, part: Part, outer: Columns, ratio: Matrix) -> Offer:
        """The inner sequence: pinions from the range that the needed ratio leaves, and z2 = round(ratio·z1)."""
        z1, z2 = f"{part.path}.z1", f"{part.path}.z2"
        pinions, wheels = np.sort(part.variables[z1]), part.variables[z2]
        low = np.searchsorted(pinions, (wheels.min() - 0.5) / ratio)
        high = np.searchsorted(pinions, (wheels.max() + 0.5) / ratio)
        (inner,) = next(sobol_places([2**20], INNER_POINTS, self.settings.seed + 1)) / 2**20
        places = low[:, None] + (inner * (high - low)[:, None]).astype(np.intp)
        keys = (np.arange(low.size)[:, None] * pinions.size + places)[high > low]
        owner, places = np.divmod(np.unique(keys), pinions.size)
        own = {name: outer[name][owner] for name in part.variables if name not in (z1, z2)}
        own |= {z1: pinions[places], z2: np.round(ratio[owner] * pinions[places])}
        rows = np.flatnonzero(np.isin(own[z2], wheels))
        return self.screened(part, outer, owner[rows], rows_of(own, rows))

    def screened(self, part: Part, outer: Columns, owner: Rows, own: Columns) -> Offer:
        """The candidates that pass the cheap checks under their shared choices."""
        checks = part.screen + part.joint
        verdicts, _ = sift(self.base.varied(rows_of(outer, owner) | own), length(own), checks)
        self.tally.entered += length(own)
        self.tally.count(checks, verdicts)
        owner, own = owner[verdicts.passed], rows_of(own, verdicts.passed)
        options = unrated(self.base, part, rows_of(outer, owner) | own)
        return Offer(owner, replace(options, values=own))
