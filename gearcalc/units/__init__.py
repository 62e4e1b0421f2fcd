"""Quantities as people write them. pint converts, but never parses: its parser misreads ordinary input."""

from gearcalc.units.numbers import read_number
from gearcalc.units.quantities import Quantity, few_units, magnitude, quantity, read_quantity, write_quantity

__all__ = ["Quantity", "few_units", "magnitude", "quantity", "read_number", "read_quantity", "write_quantity"]
