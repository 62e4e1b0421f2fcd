"""Torque, speed, life and the required safeties: the same under every standard."""

from collections.abc import Collection
from dataclasses import replace

from gearcalc.formula import MECHANICS, Definition, Expr, Method, Sym, Topic
from gearcalc.formula.functions import cases, const, cos, pi, sin, tan
from gearcalc.rating.spectrum import spectrum_definitions

LOADS = Topic("Loads")
_BY_POWER = Topic(LOADS.title)
LOAD_OUTPUTS = ["T1", "n1", "P", "T2", "n2", "F_t", "F_r", "F_a", "v"]

LOADS.input("T1", "N*m", "Nominal torque, pinion")
LOADS.input("n1", "rpm", "Speed, pinion")
LOADS.input("L_h", "h", "Required life", 20000)
LOADS.input("K_A", "", "Application factor", 1)
LOADS.input("K_gamma", "", "Mesh load factor", 1)
LOADS.input("K_peak", "", "Peak torque over nominal torque")
LOADS.input("reversed_i", "", "Bent both ways in each cycle", False)
LOADS.input("meshes_i", "", "Load cycles in one turn", 1)


@LOADS.formula("kW", MECHANICS)
def P(T1: Expr, n1: Expr) -> Expr:
    """Power."""
    return pi * T1 * n1 / const(30000, "N*m/(min*kW)")


_BY_POWER.input("P", "kW", "Power")


@_BY_POWER.formula("N*m", MECHANICS)
def T1(P: Expr, n1: Expr) -> Expr:
    """Nominal torque, pinion."""
    return const(30000, "N*m/(min*kW)") * P / (pi * n1)


@LOADS.formula("N*m", MECHANICS)
def T2(T1: Expr, u: Expr) -> Expr:
    """Nominal torque, wheel."""
    return T1 * u


@LOADS.formula("rpm", MECHANICS)
def n2(n1: Expr, u: Expr) -> Expr:
    """Speed, wheel."""
    return n1 / u


@LOADS.formula("N*m", MECHANICS)
def T_max1(K_peak: Expr, T1: Expr) -> Expr:
    """Peak torque, pinion."""
    return K_peak * T1


@LOADS.formula("N", MECHANICS)
def F_t(T1: Expr, d1: Expr) -> Expr:
    """Nominal tangential force at the reference circle."""
    return const(2000, "mm/m") * T1 / d1


@LOADS.formula("N", MECHANICS)
def F_r(F_t: Expr, alpha_t: Expr, alpha_wt: Expr) -> Expr:
    """Nominal radial force at the working pitch circle."""
    return F_t * sin(alpha_wt) / cos(alpha_t)


@LOADS.formula("N", MECHANICS)
def F_a(F_t: Expr, beta: Expr, double_helical: Expr) -> Expr:
    """Nominal axial force."""
    return cases((double_helical, 0), otherwise=F_t * tan(beta))


@LOADS.formula("m/s", MECHANICS)
def v(d1: Expr, n1: Expr) -> Expr:
    """Tangential speed at the reference circle."""
    return pi * d1 * n1 / const(60000, "mm*s/(m*min)")


@LOADS.formula("", MECHANICS)
def N_L_i(n_i: Expr, L_h: Expr, meshes_i: Expr) -> Expr:
    """Number of load cycles."""
    return const(60, "min/h") * n_i * L_h * meshes_i


def load_definitions(fixed: Collection[str]) -> list[Definition]:
    by_power = _BY_POWER.definitions if "P" in fixed and "T1" not in fixed else []
    return [*LOADS, *by_power, *spectrum_definitions(Method(LOADS), Method(_BY_POWER), fixed)]


def has_peak(fixed: Collection[str]) -> bool:
    return "K_peak" in fixed or "T_max1" in fixed


def input_definitions(fixed: Collection[str]) -> list[Definition]:
    """The load on the input of a drive of several meshes. Their peak loads follow through K_peak."""
    loads = Method(load_definitions(fixed))
    own = [
        each
        for name, each in loads.items()
        if "." in name or name in ("T1", "n1", "P", "L_h", "K_peak", "T_max1")
    ]
    if "T_max1" in fixed:
        own += [
            replace(loads["T_max1"], expr=None),
            replace(loads["K_peak"], expr=Sym("T_max1") / Sym("T1"), source=str(MECHANICS)),
        ]
    return [replace(each, title=each.title.replace(", pinion", ", input")) for each in own]
