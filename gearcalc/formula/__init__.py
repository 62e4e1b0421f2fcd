"""The formula core: each formula is written once, and that one definition runs, prints and is checked."""

from gearcalc.formula.checks import Check, least_margin
from gearcalc.formula.definition import (
    DEFAULT,
    DERIVED,
    GEARS,
    MECHANICS,
    Definition,
    Range,
    Source,
    Topic,
    valid,
)
from gearcalc.formula.evaluation import Evaluation, MissingInput
from gearcalc.formula.expression import Expr, Operand, Rows, Scope, Sym, Value
from gearcalc.formula.method import Method
from gearcalc.formula.solving import choice, root
from gearcalc.formula.tables import Table, load_tables

__all__ = [
    "DEFAULT",
    "DERIVED",
    "GEARS",
    "MECHANICS",
    "Check",
    "Definition",
    "Evaluation",
    "Expr",
    "Method",
    "MissingInput",
    "Operand",
    "Range",
    "Rows",
    "Scope",
    "Source",
    "Sym",
    "Table",
    "Topic",
    "Value",
    "choice",
    "least_margin",
    "load_tables",
    "root",
    "valid",
]
