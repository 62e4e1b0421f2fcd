"""The units that suit each kind of value, and how people spell them."""

import re
from collections.abc import Mapping
from functools import cache

from gearcalc.errors import InputError, quoted
from gearcalc.units.numbers import plain

_LENGTHS = {
    "mm": "мм millimetre millimetres millimeter millimeters",
    "um": "µm мкм micron microns micrometre micrometres micrometer micrometers",
    "cm": "см centimetre centimeter",
    "m": "м metre metres meter meters",
    "inch": 'in " inches дюйм',
    "ft": "foot feet",
    "thou": "mil mils",
    "microinch": "µin uin",
}
# For each unit that gearcalc calculates in: pint's names, each with its other spellings.
_SPELLINGS: Mapping[str, Mapping[str, str]] = {
    "mm": _LENGTHS,
    "um": _LENGTHS,
    "deg": {"deg": "° degree degrees град градусов градусів", "rad": "radian radians рад", "arcmin": "'"},
    "N": {"N": "Н newton", "kN": "кН", "MN": "МН", "daN": "даН", "kgf": "кгс kp", "tf": "тс", "lbf": ""},
    "N*m": {
        "N*m": "Н·м newton-metre newton-meter",
        "kN*m": "кН·м",
        "MN*m": "МН·м",
        "daN*m": "даН·м",
        "N*mm": "Н·мм",
        "N*cm": "Н·см",
        "kgf*m": "кгс·м kp·m",
        "kgf*cm": "кгс·см",
        "kgf*mm": "кгс·мм",
        "lbf*ft": "ft·lbf lb·ft ft·lb ft·lbs",
        "lbf*inch": "lbf·in in·lbf lb·in in·lb in·lbs",
    },
    "kW": {
        "kW": "кВт kilowatt",
        "W": "Вт watt",
        "MW": "МВт",
        "hp": "bhp horsepower",
        "metric_horsepower": "PS л.с. к.с. CV",
    },
    "rpm": {
        "rpm": "1/min /min min^-1 r/min rev/min U/min об/мин об/хв 1/мин 1/хв мин^-1 хв^-1",
        "rps": "Hz Гц 1/s /s s^-1 r/s rev/s об/с 1/с с^-1",
        "rad/s": "рад/с",
    },
    "h": {
        "h": "hr hrs hour hours ч час часа часов год годин години",
        "min": "minutes мин хв",
        "s": "sec seconds с",
        "day": "d days сут діб",
        "year": "yr years",
    },
    "MPa": {
        "MPa": "МПа N/mm^2 Н/мм^2",
        "GPa": "ГПа kN/mm^2",
        "kPa": "кПа",
        "Pa": "Па N/m^2",
        "bar": "бар",
        "kgf/mm^2": "кгс/мм^2 kp/mm^2",
        "kgf/cm^2": "кгс/см^2",
        "psi": "lbf/in^2",
        "ksi": "kpsi",
    },
    "MPa^0.5": {
        "MPa^0.5": "√MPa sqrt(MPa) MPa^1/2 МПа^0.5 МПа^1/2 √МПа √(N/mm^2) (N/mm^2)^0.5",
        "psi^0.5": "√psi",
    },
    "m/s": {"m/s": "м/с", "m/min": "м/мин м/хв", "mm/s": "мм/с", "ft/min": "fpm", "ft/s": ""},
    "mm^2/s": {"mm^2/s": "cSt сСт мм^2/с centistokes", "m^2/s": "м^2/с", "stokes": "St Ст"},
    "kg": {"kg": "кг", "g": "г", "t": "т tonne", "lb": "lbs"},
    "kg/m^3": {
        "kg/m^3": "кг/м^3",
        "g/cm^3": "г/см^3 kg/dm^3 кг/дм^3 t/m^3",
        "kg/mm^3": "",
        "lb/inch^3": "lb/in^3",
    },
    "kg/mm": {"kg/mm": "кг/мм", "kg/m": "кг/м"},
    "N/mm": {"N/mm": "Н/мм kN/m кН/м", "N/m": "Н/м", "kgf/mm": "кгс/мм", "lbf/inch": "lbf/in"},
    "N/(mm*um)": {"N/(mm*um)": "N/(mm·µm) N/mm/um N/mm/µm Н/(мм·мкм)"},
    "um*mm/N": {"um*mm/N": "µm·mm/N мкм·мм/Н"},
    "1/N": {"1/N": "/N N^-1 1/Н Н^-1", "1/kN": "/kN kN^-1 1/кН кН^-1", "1/kgf": "1/кгс", "1/lbf": ""},
    "mm^3": {"mm^3": "мм^3", "cm^3": "см^3", "m^3": "м^3", "inch^3": "in^3"},
    "mm^4": {"mm^4": "мм^4", "cm^4": "см^4", "m^4": "м^4", "inch^4": "in^4"},
    "%": {"%": "percent"},
}
UNITS = tuple(_SPELLINGS)
# Typed on a keyboard that was switched half way, Н·m or кW are meant as N·m and kW.
_MIXED = str.maketrans("НмкМаРс", "NmkMaPc")


def _squeezed(spelling: str) -> str:
    return re.sub(r"[\s*·⋅∙•×^()]|\.(?!\d)|-(?!\d)", "", plain(spelling))


@cache
def _names(unit: str) -> Mapping[str, str]:
    return {
        _squeezed(spelling): name
        for name, others in _SPELLINGS.get(unit, {unit: ""}).items()
        for spelling in (name, *others.split())
    }


def pint_name(spelling: str, unit: str) -> str | None:
    """pint's name for a typed unit, if it suits a value that is calculated in `unit`."""
    names, typed = _names(unit), _squeezed(spelling)
    if found := names.get(typed) or names.get(typed.translate(_MIXED)):
        return found
    for known, name in names.items():
        # Letter case is free, except where it tells milli from mega.
        milli_for_mega = typed[:1] in "mм" and known[0] in "MМ" and typed not in ("mpa", "мпа")
        if known.casefold() == typed.casefold() and not milli_for_mega:
            return name
    return None


def suitable(unit: str) -> list[str]:
    return ["PS" if name == "metric_horsepower" else name for name in _SPELLINGS.get(unit, [unit])]


def unsuitable(spelling: str, unit: str) -> InputError:
    return InputError(
        f"{quoted(spelling)} is not a unit for this value. Use one of: {', '.join(suitable(unit))}."
    )
