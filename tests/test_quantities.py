import math

import pint
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from gearcalc import InputError
from gearcalc.units import few_units, magnitude, read_number, read_quantity, write_quantity
from gearcalc.units.spellings import UNITS, pint_name, suitable

READINGS = {
    ("mm", 2.5): [
        "2,5 mm",
        "2.5mm",
        " 2.5  MM ",
        "0,25 cm",
        "2500 µm",
        "2500 μm",
        "2½ mm",
        "2.5e-3 m",
        "25·10⁻¹ mm",
    ],
    ("mm", 0.5): ["0,5 mm", "0,500 mm", ".5 mm", "+0.5 mm"],
    ("mm", -0.5): ["−0.5 mm", "–0,5 мм"],
    ("mm", 8): ["8 мм"],
    ("mm", 38.1): ["1 1/2 in", '1.5"', "1-1/2 inch"],
    ("rpm", 1500): [
        *(
            "1 500 rpm",
            "1\xa0500 rpm",
            "1\u202f500 rpm",
            "1500 1/min",
            "1 500 1/min",
            "1500 min^-1",
            "1500 min⁻¹",
        ),
        *("1500 об/мин", "1500 об/хв", "25 Hz", "1500 RPM", "157.08 rad/s", "1500/min", "1'500 U/min"),
    ],
    ("h", 20000): ["20 000 h", "20000 ч", "20000 год", "2e4 hours", "20\xa0000 h"],
    ("h", 50000): ["50000 ч", "50000 год"],
    ("N*m", 9000): [
        *("9000 Nm", "9000 N·m", "9000 N.m", "9000 N m", "9000 N-m", "9000 Н·м", "9 kNm", "917.7 kgf*m"),
        *("6638 lbf*ft", "9,000.0 Nm", "9.000,0 Nm", "9,000,000 N*mm"),
    ],
    ("MPa", 1500): ["1500 МПа", "1500 N/mm2", "1500 N/mm²", "1,5 GPa", "1500 mpa", "1500 Mpa"],
    ("kW", 55): ["55 кВт", "55 KW", "55000 W"],
    ("kW", 73.55): ["100 PS", "100 л.с.", "100 к.с."],
    ("kW", 74.57): ["100 hp"],
    ("deg", 16.25): ["16°15′", "16°15'", "16,25°", "16° 15' 0\"", "16.25º", "16°15′00″"],
    ("mm^2/s", 220): ["220 cSt", "220 mm²/s", "220 mm**2/s"],
}


@pytest.mark.parametrize(
    ("typed", "unit", "value"), [(text, *key) for key, texts in READINGS.items() for text in texts]
)
def test_reads_as_people_write(typed, unit, value):
    assert magnitude(read_quantity(typed, unit), unit) == pytest.approx(value, rel=1e-4)


def test_a_module_may_be_a_diametral_pitch():
    assert magnitude(read_quantity("7 DP", "mm", module=True), "mm") == pytest.approx(25.4 / 7)


@pytest.mark.parametrize(
    ("typed", "unit", "message"),
    [
        ("1,500 rpm", "rpm", "1.5 or 1500"),
        ("20.000 h", "h", "20 or 20000"),
        (20, "deg", "20 deg"),
        ("20", "deg", "20 deg"),
        ("9000 J", "N*m", "not a unit"),
        ("1500 mPa", "MPa", "not a unit"),
        ("7 DP", "mm", "not a unit"),
        ("nan mm", "mm", "number"),
        ("1e999 mm", "mm", "finite"),
        ("1/0 in", "mm", "finite"),
        ("9**9**9 mm", "mm", "not a unit"),
        ("1 50 mm", "mm", "not a unit"),
        ("1.2.3 mm", "mm", "decimal mark"),
        ("16°75'", "deg", "minutes"),
        (True, "mm", "not a plain number"),
    ],
)
def test_refuses_what_is_unclear(typed, unit, message):
    with pytest.raises(InputError, match=message):
        read_quantity(typed, unit)


def test_the_callers_own_registry_gets_the_same_readings():
    own = pint.UnitRegistry()
    for speed in (1500 / own.minute, 25 * own.Hz, 50 * math.pi * own.rad / own.s, 1500 * own.rpm):
        assert magnitude(read_quantity(speed, "rpm"), "rpm") == pytest.approx(1500)
    assert magnitude(read_quantity(2 * own.yard, "mm"), "mm") == pytest.approx(1828.8)
    for value, unit in (
        (9000 * own.J, "N*m"),
        (own.Quantity(20), "deg"),
        (math.nan * own.mm, "mm"),
        (own.kg * 1, "mm"),
    ):
        with pytest.raises(InputError):
            read_quantity(value, unit)


@pytest.mark.parametrize("unit", UNITS)
def test_every_listed_unit_suits_its_kind_and_is_written_back(unit):
    for spelling in suitable(unit):
        assert pint_name(spelling, unit)
        value = read_quantity(f"1.25 {spelling}", unit)
        assert magnitude(value, unit) > 0
        assert read_quantity(write_quantity(value, unit), unit) == value


@pytest.mark.parametrize("unit", UNITS)
def test_the_commands_few_units_convert_as_pints_own_registry_does(unit):
    def converted():
        return [magnitude(read_quantity(f"1.23 {each}", unit), unit) for each in suitable(unit)]

    with few_units():
        by_few = converted()
    assert by_few == converted()


@settings(max_examples=400)
@given(
    st.text("0123456789 ,./e-+°'^*½²минmN", max_size=12) | st.text() | st.floats() | st.integers(),
    st.sampled_from(UNITS),
)
def test_any_input_gives_a_finite_value_or_the_input_error(typed, unit):
    for read in (lambda: read_quantity(typed, unit, module=True).magnitude, lambda: read_number(typed)):
        try:
            assert math.isfinite(read())
        except InputError as error:
            assert str(error)
