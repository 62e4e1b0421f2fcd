"""Hardness in each scale, from the one that the task gives."""

from collections.abc import Collection

from gearcalc.formula import GEARS, Definition, Expr, Sym, load_tables, valid
from gearcalc.formula.functions import between

_ROCKWELL = load_tables("hardness")["rockwell"]
_BRINELL_SOURCE = "hardness conversion for steel"
_SCALES = {"HV": "Vickers", "HB": "Brinell", "HRC": "Rockwell C"}
_PLACES = {"": "hardness of the flank", "_core": "hardness of the core"}
HARDNESSES = [{scale + place + gear for scale in _SCALES} for place in _PLACES for gear in GEARS]
_OFF_TABLE = "The conversion table ends here; its last row is used."


def hardness_definitions(fixed: Collection[str], topic: str) -> list[Definition]:
    return [
        definition
        for place, what in _PLACES.items()
        for gear, whose in GEARS.items()
        for definition in _conversions(fixed, place + gear, f"{what}, {whose}", topic)
    ]


def _conversions(fixed: Collection[str], suffix: str, what: str, topic: str) -> list[Definition]:
    HV, HB, HRC = (Sym(scale + suffix) for scale in _SCALES)

    def define(symbol: Sym, expr: Expr | None, source: str = "", on_table: Expr | None = None) -> Definition:
        title = f"{_SCALES[symbol.name.removesuffix(suffix)]} {what}"
        ranges = () if on_table is None else (valid(lambda: on_table, _OFF_TABLE),)
        return Definition(symbol.name, title, "", topic, expr, source, ranges)

    if HRC.name in fixed:
        vickers = define(HV, _ROCKWELL.interpolate("HV", "HRC", HRC), _ROCKWELL.source, between(HRC, 20, 68))
    else:
        vickers = define(HV, HB / 0.95 if HB.name in fixed else None, _BRINELL_SOURCE)
    return [
        vickers,
        define(HB, 0.95 * HV, _BRINELL_SOURCE),
        define(HRC, _ROCKWELL.interpolate("HRC", "HV", HV), _ROCKWELL.source, between(HV, 238, 940)),
    ]
