"""The kinds of task. Each is imported when it is first met, so that a pair does not wait for the gearboxes."""

from importlib import import_module

from gearcalc.formula import Method
from gearcalc.task.base import Task

KINDS = {
    "pair": "PairTask",
    "planetary": "PlanetaryTask",
    "bevel": "BevelTask",
    "three-shaft": "ThreeShaftTask",
    "two-flow": "TwoFlowTask",
    "clutch": "ClutchTask",
}


def model_of(kind: str) -> type[Task]:
    model: type[Task] = getattr(import_module(f"gearcalc.task.{kind.replace('-', '_')}"), KINDS[kind])
    return model


def all_methods() -> list[tuple[str, Method]]:
    """Every formula that some task can reach: for `explain`, the validation report and the test of dimensions."""
    return [named for kind in KINDS for named in model_of(kind)._DRIVE.all_methods()]
