"""The load-dependent steps once more, at another load."""

from collections.abc import Collection, Mapping
from dataclasses import replace

from gearcalc.formula import Definition, Method, Source, Sym, valid
from gearcalc.formula.expression import as_expr

PEAK = "peak"
AT_THE_PEAK = ("T1", "K_A")  # what changes; the speed stays
_BELOW_SERVICE = valid(
    lambda T_max1, K_A, T1: T_max1 >= K_A * T1, "The peak torque is below the service torque; check it."
)


def repeated(
    method: Method,
    fixed: Collection[str],
    path: str,
    topic: str,
    changed: Collection[str],
    shared: Collection[str],
) -> Method:
    """Under a path. A factor given by hand holds at every load."""
    factors = [name for name in fixed if name in method and not method[name].unit and name not in changed]
    return Method(method.again(path, topic, changed, shared=[*factors, *shared, "T_max1"]))


def peak_stresses(copies: Method, names: Mapping[str, str], source: Source | str) -> list[Definition]:
    """Of the steps repeated under `PEAK`, those that lead to some stresses. `names` renames each stress."""
    loads = [
        replace(
            copies[f"{PEAK}.T1"],
            title="Torque, pinion",
            expr=Sym("T_max1"),
            source=str(source),
            ranges=(_BELOW_SERVICE,),
        ),
        replace(
            copies[f"{PEAK}.K_A"],
            title="Application factor, which the peak torque already holds",
            expr=as_expr(1),
            source=str(source),
        ),
    ]
    at_peak, stresses = Method(copies.values(), loads), {f"{PEAK}.{old}": new for old, new in names.items()}
    needed = at_peak.upstream(stresses)
    return [
        replace(each.renamed(lambda name: stresses.get(name, name)), title=f"{each.title}, at peak load")
        for each in at_peak.values()
        if each.name in needed
    ]
