"""A load spectrum by equivalent cycles.

The standard sorts the steps and stops at the first that does no damage. A step's load can be an array here, so the
same sum is written without an order: each step offers the cycles of all that are at least as heavy, cut off at its
own bound, and the greatest offer holds.
"""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace

from gearcalc.formula import DERIVED, GEARS, Definition, Expr, Method, Operand, Sym
from gearcalc.formula.functions import cases, const, greatest, least, sqrt, total
from gearcalc.rating.gost21354.contact_stress import SPEED_IN_SCOPE
from gearcalc.rating.gost21354.cycles import CYCLES
from gearcalc.rating.gost21354.dynamics import BELOW_RESONANCE
from gearcalc.rating.gost21354.sources import EQUIVALENT_CYCLES
from gearcalc.rating.spectrum import step_paths, step_topic

_KINDS = {"H": "contact", "F": "bending"}
_HARMLESS = {"H": 0.75, "F": 0.6}  # α_HG and α_FG: the share of the endurance load that does no damage


def equivalent_cycles(method: Method, fixed: Collection[str]) -> list[Definition]:
    """Empty under a constant load."""
    paths = step_paths(fixed)
    if not paths:
        return []
    definitions: list[Definition] = []
    for path in paths:
        definitions += _step_loads(method, fixed, path)
    for gear in GEARS:
        cycles = total(Sym(f"{path}.N_L{gear}") for path in paths)
        definitions.append(replace(method[f"N_L{gear}"], expr=cycles, topic=CYCLES.title, written=None))
        for kind in _KINDS:
            definitions += _summed(method, paths, kind, gear)
    return definitions


def _of_step(path: str, name: str, title: str, expr: Expr, unit: str = "") -> Definition:
    return Definition(f"{path}.{name}", title, unit, step_topic(path), expr, EQUIVALENT_CYCLES)


def _step_loads(method: Method, fixed: Collection[str], path: str) -> Iterator[Definition]:
    """The step's cycles, and its load with the dynamic part over the nominal one."""
    speed, hours = Sym(f"{path}.n1"), Sym(f"{path}.L_h")
    v = _of_step(path, "v", "Tangential speed", Sym("v") * speed / Sym("n1"), "m/s")
    # A light step can be far faster than the nominal one.
    ranges = tuple(
        replace(each, condition=each.condition.renamed(lambda name: v.name if name == "v" else name))
        for each in (SPEED_IN_SCOPE, BELOW_RESONANCE)
    )
    yield replace(v, ranges=ranges)
    for kind, what in _KINDS.items():
        dynamic = Sym(f"K_{kind}v")
        load = (Sym(f"{path}.T1") / Sym("T1") + (dynamic - 1) * speed / Sym("n1")) / dynamic
        yield _of_step(path, f"r_{kind}", f"Load over the nominal one, for {what}", load)
    for gear, whose in GEARS.items():
        turns = const(60, "min/h") * (speed if gear == "1" else speed / Sym("u")) * hours
        yield _of_step(path, f"N_L{gear}", f"Number of load cycles, {whose}", turns * Sym(f"meshes{gear}"))
        factor, level = f"Z_v{gear}", Sym(f"{path}.r_H")
        own = method[factor].renamed(lambda name: f"{path}.{name}" if name in ("v", factor) else name)  # noqa: B023
        yield replace(own, topic=step_topic(path), copy_of=factor)
        # A speed factor given by hand holds at every speed.
        weighed = level if factor in fixed else level * (Sym(factor) / Sym(own.name)) ** 2
        yield _of_step(path, f"r_H{gear}", f"Contact load with the speed factor, {whose}", weighed)


def _summed(method: Method, paths: Sequence[str], kind: str, gear: str) -> Iterator[Definition]:
    about, contact = f"for {_KINDS[kind]}, {GEARS[gear]}", kind == "H"
    exponent: Operand = 3 if contact else Sym(f"q_F{gear}")
    base = Sym(f"N_Hlim{gear}" if contact else "N_Flim")
    levels = {path: Sym(f"{path}.r_H{gear}" if contact else f"{path}.r_F") for path in paths}
    shares = {path: Sym(f"{path}.N_{kind}q{gear}") for path in paths}

    # A lighter step at another speed can stress the teeth more than the nominal one. Cycles are counted at the
    # worst step's load, or the flat part of the fatigue curve would hide it.
    worst = Sym(f"r_{kind}max{gear}")
    title = f"Load of the worst step over the nominal one, {about}"
    yield Definition(worst.name, title, "", CYCLES.title, greatest(*levels.values()), str(DERIVED))
    life = method[f"Z_N{gear}" if contact else f"Y_N{gear}"]
    assert life.expr is not None
    yield replace(life, expr=life.expr / (sqrt(worst) if contact else worst), written=None)

    for path, level in levels.items():
        own = (level / worst) ** exponent * Sym(f"{path}.N_L{gear}")
        yield _of_step(path, f"N_{kind}q{gear}", f"Equivalent cycles {about}", own)
        heavier = total(
            shares[other] if other == path else cases((levels[other] >= level, shares[other]), otherwise=0)
            for other in paths
        )
        harmless = _HARMLESS[kind] * worst
        # Near the worst load nothing is cut off, so that one step equals a constant load.
        counted = cases(
            (level >= harmless, heavier), otherwise=least(heavier, base * (level / harmless) ** exponent)
        )
        yield _of_step(
            path, f"N_{kind}E{gear}", f"Damaging cycles of this and the heavier steps, {about}", counted
        )

    offers = (Sym(f"{path}.N_{kind}E{gear}") for path in paths)
    cycles = cases((Sym(f"N_L{gear}") <= base, total(shares.values())), otherwise=greatest(*offers))
    yield replace(method[f"N_{kind}E{gear}"], expr=cycles, source=EQUIVALENT_CYCLES, written=None)
