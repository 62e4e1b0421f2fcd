"""A load spectrum: steps of torque, speed and share of the life, under the paths step1, step2 and so on."""

from collections.abc import Collection
from dataclasses import replace
from itertools import count, takewhile

from gearcalc.formula import DEFAULT, MECHANICS, Definition, Expr, Method, Sym
from gearcalc.formula.functions import cases, const, greatest


def step_paths(fixed: Collection[str]) -> list[str]:
    """Empty under a constant load."""
    return list(takewhile(lambda path: f"{path}.share" in fixed, (f"step{number}" for number in count(1))))


def step_topic(path: str) -> str:
    return f"Load step {path.removeprefix('step')}"


def spectrum_definitions(loads: Method, by_power: Method, fixed: Collection[str]) -> list[Definition]:
    """Each step's T1, n1, share and L_h. The nominal load is that of the fastest step with the greatest torque."""
    paths, definitions = step_paths(fixed), []
    for path in paths:
        own = {name: f"{path}.{name}" for name in ("T1", "P", "n1")}
        torque = [by_power["P"], by_power["T1"]] if own["P"] in fixed else [loads["T1"]]
        speed = replace(
            loads["n1"], name=own["n1"], expr=Sym("n1") if "n1" in fixed else None, source=DEFAULT
        )
        hours = Sym("L_h") * Sym(f"{path}.share") / const(100, "%")
        step = [
            *(each.renamed(lambda name: own.get(name, name)) for each in torque),  # noqa: B023
            speed,
            Definition(f"{path}.share", "Share of the life", "%", ""),
            Definition(f"{path}.L_h", "Time at this load", "h", "", hours, str(MECHANICS)),
        ]
        definitions += [
            replace(each, title=each.title.replace("Nominal t", "T"), topic=step_topic(path)) for each in step
        ]
    if not paths:
        return []
    torques = [Sym(f"{path}.T1") for path in paths]
    speeds = [(torque >= Sym("T1"), Sym(f"{path}.n1")) for path, torque in zip(paths, torques, strict=True)]
    nominal: dict[str, Expr] = {
        "T1": greatest(*torques),
        "n1": greatest(*(cases(speed, otherwise=0) for speed in speeds)),
    }
    source = "the fastest step with the greatest torque"
    return [*definitions, *(replace(loads[name], expr=expr, source=source) for name, expr in nominal.items())]
