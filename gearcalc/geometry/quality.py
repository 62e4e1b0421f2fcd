"""The checks of meshing quality: the limit lines of the blocking contour."""

from collections.abc import Collection

from gearcalc.formula import DERIVED, GEARS, Check, Expr, Topic
from gearcalc.formula.functions import cos, sin
from gearcalc.geometry.shifts import fixes_sum

QUALITY = Topic("Limits of meshing quality")

QUALITY.input("eps_alpha_min", "", "Least transverse contact ratio", 1.2)
QUALITY.input("eps_gamma_min", "", "Least total contact ratio", 1)
QUALITY.input("Delta_x_max", "", "Greatest mismatch that rounded shifts explain", 0.01)
QUALITY.input("s_an_coef_min", "", "Least tip thickness, in modules", 0.25)
QUALITY.input("c_coef_min", "", "Least tip clearance, in modules", 0.1)
QUALITY.input("Delta_x_u", "", "Accepted undercut: how far a shift may lie below its least", 0)


@QUALITY.formula("", DERIVED)
def z_min_i(z_i: Expr, x_E_i: Expr, Delta_x_u: Expr, x_min_i: Expr, alpha_t: Expr, beta: Expr) -> Expr:
    """Least number of teeth without undercut at this shift."""
    # The same condition as x ≥ x_min, whose limit can be zero and so gives no margin as a fraction.
    return z_i - 2 * cos(beta) * (x_E_i + Delta_x_u - x_min_i) / sin(alpha_t) ** 2


@QUALITY.formula("mm", DERIVED)
def c_min(c_coef_min: Expr, m_n: Expr) -> Expr:
    """Least tip clearance."""
    return c_coef_min * m_n


@QUALITY.formula("mm", DERIVED)
def a_b(d_b1: Expr, d_b2: Expr) -> Expr:
    """Centre distance at which the base circles touch."""
    return (d_b1 + d_b2) / 2


@QUALITY.formula("", DERIVED)
def Delta_x_sum(x1: Expr, x2: Expr, x_sum: Expr) -> Expr:
    """Mismatch between the shifts and their required sum."""
    return abs(x1 + x2 - x_sum)


def for_both(name: str, title: str, value: str, relation: str, limit: str) -> list[Check]:
    """A check on each gear; `{}` in a symbol stands for the gear's number."""
    return [
        Check(
            name + gear,
            f"{title}, {whose}",
            value.format(gear),
            "≤" if relation == "≤" else "≥",
            limit.format(gear),
        )
        for gear, whose in GEARS.items()
    ]


MESHING_CHECKS = (
    *for_both("undercut", "Undercut", "z_min{}", "≤", "z{}"),
    *for_both("tip_thickness", "Tip thickness", "s_an_coef{}", "≥", "s_an_coef_min"),
    Check("contact_ratio", "Transverse contact ratio", "eps_alpha", "≥", "eps_alpha_min"),
    *for_both("interference", "Root interference", "g_Fa", "≤", "g_F{}"),
    *for_both("tip_clearance", "Tip clearance", "c{}", "≥", "c_min"),
)
LEAST_WIDTH = Check("least_width", "Least face width", "psi_bm", "≥", "psi_bm_min")
TOTAL_CONTACT = Check("total_contact_ratio", "Total contact ratio", "eps_gamma", "≥", "eps_gamma_min")


def guard_checks(fixed: Collection[str], internal: bool) -> list[Check]:
    """Whether the values that a task fixes fit together at all."""
    guards = []
    if fixes_sum(fixed) and "x1" in fixed and "x2" in fixed:
        guards = [Check("center_distance", "Centre distance", "Delta_x_sum", "≤", "Delta_x_max")]
    elif "a_w" in fixed:
        guards = [Check("center_distance", "Centre distance", "a_b", "≤", "a_w")]
    rims = for_both("rim", "Rim", "d_in{}", "≤", "d_f{}")
    if internal:
        guards.insert(0, Check("ring_teeth", "More teeth in the ring", "z2", "≥", "z_ring_min"))
        rims[1] = Check("rim2", "Rim, wheel", "d_out2", "≥", "d_f2")
    return guards + [rim for rim in rims if rim.value in fixed]
