"""What every model shares: the slip torque at one friction coefficient, and the extremes over the range."""

from gearcalc.formula import DERIVED, Expr, Sym, Topic, valid
from gearcalc.formula.functions import const, cos, degrees, greatest, least, pi

LOCKS = "the clutch locks"

FRICTION = Topic("Slip at one friction coefficient")
FRICTION.input("f", "", "Friction coefficient")

TORQUE = Topic(FRICTION.title)


@TORQUE.formula("N*m", DERIVED)
def T_s(F_t: Expr, r_c: Expr) -> Expr:
    """Slip torque."""
    return F_t * r_c / const(1000, "mm/m")


@TORQUE.formula("", DERIVED)
def K_gain(F_t: Expr, C: Expr, f: Expr, F_p: Expr) -> Expr:
    """Slip torque over a plain clutch's."""
    return F_t / (C * f * F_p)


def _ends(name: str) -> tuple[Expr, Expr]:
    # Each model's equation is linear in f, so no force belongs to two values of f. The torque therefore
    # only rises or, in the printed form, only falls: its extremes over the whole range lie at the ends.
    return Sym(f"low.{name}"), Sym(f"high.{name}")


EXTREMES = Topic("Over the range of friction")


@EXTREMES.formula("N*m", DERIVED)
def T_min() -> Expr:
    """Least slip torque."""
    return least(*_ends("T_s"))


@EXTREMES.formula("N*m", DERIVED)
def T_max() -> Expr:
    """Greatest slip torque."""
    return greatest(*_ends("T_s"))


@EXTREMES.formula("", DERIVED)
def K_T(T_max: Expr, T_min: Expr) -> Expr:
    """Accuracy coefficient."""
    return T_max / T_min


@EXTREMES.formula("", DERIVED)
def K_gainmax() -> Expr:
    """Slip torque over a plain clutch's, at the end of the range where it is greater."""
    return greatest(*_ends("K_gain"))


@EXTREMES.formula("N", DERIVED)
def F_tmax() -> Expr:
    """Greatest tangential force."""
    return greatest(*_ends("F_t"))


@EXTREMES.formula(
    "deg",
    DERIVED,
    valid(
        lambda alpha_max: alpha_max <= degrees(15),
        "The deflection is too large for the small-deflection model, so torques and stresses are estimates.",
    ),
)
def alpha_max() -> Expr:
    """Greatest deflection."""
    return greatest(*_ends("alpha"))


STRENGTH = Topic("Stress and pressure")


@STRENGTH.formula(
    "MPa",
    DERIVED,
    valid(
        lambda beta: beta <= degrees(75),
        "With so much lean, the stress can be greater at a lesser torque.",
    ),
)
def sigma_b(F_tmax: Expr, h_p: Expr, n_b: Expr, W_p: Expr, beta: Expr, alpha_max: Expr) -> Expr:
    """Bending stress at a petal's root."""
    # The normal force and its arm each grow as 1/cos of the lean.
    return F_tmax * h_p / (n_b * W_p * cos(beta - alpha_max) ** 2)


@STRENGTH.formula("MPa", DERIVED)
def p_max(F_amax: Expr, R_m: Expr, b_f: Expr) -> Expr:
    """Greatest lining pressure."""
    return F_amax / (2 * pi * R_m * b_f)
