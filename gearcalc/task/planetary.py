"""The task of a planetary row."""

from __future__ import annotations

from typing import Annotated, Any, ClassVar

from gearcalc.drives.planetary import MEMBERS, Planetary
from gearcalc.drives.row import RING, SUN
from gearcalc.task.base import Task
from gearcalc.task.gears import Gear, Load, Name, Wheel
from gearcalc.task.keys import Number, Word
from gearcalc.task.pair import STANDARD, Limits, Search, Toothing
from gearcalc.task.section import Section
from gearcalc.task.variables import Variable


class Planet(Gear):
    teeth: Annotated[
        Any, Variable("z{}", "Number of teeth; by default (ring − sun)/2", "", 1, 10000, whole=True)
    ] = None


class Planets(Section):
    planets: Annotated[Any, Variable("n_p", "Number of planets", "", 2, 9, whole=True)] = None
    load_sharing: Annotated[
        int | None, Number("load_sharing", "Level of AGMA 6123", "", 1, 4, whole=True)
    ] = None


class Row(Planets):
    held: Annotated[Name, Word("", "The member that is held; by default the ring", MEMBERS)] = None
    input: Annotated[
        Name, Word("", "The member that [load] drives; by default the sun, or else the ring", MEMBERS)
    ] = None


class RowSearch(Search):
    minimize: Annotated[Name, Word("", "Objective", tuple(Planetary.objectives))] = None


class PlanetaryTask(Task):
    """A sun, planets and a ring. The load acts on the input member."""

    _DRIVE: ClassVar = Planetary
    _PLACES: ClassVar = {"sun": (SUN, "1"), "planet": (SUN, "2"), "ring": (RING, "2")}

    kind: Annotated[str, Word("", "Kind of drive", ("planetary",))] = "planetary"
    standard: Annotated[Name, STANDARD] = None
    row: Row | None = None
    mesh: Toothing
    sun: Gear
    planet: Planet | None = None
    ring: Wheel
    load: Load | None = None
    limits: Limits | None = None
    search: RowSearch | None = None
