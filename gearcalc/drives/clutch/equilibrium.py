"""The equilibrium of the friction pack and the bent petals, solved as it stands."""

import numpy as np

from gearcalc.drives.clutch.parts import PAPER
from gearcalc.drives.clutch.slip import EXTREMES, FRICTION, LOCKS, STRENGTH
from gearcalc.formula import DERIVED, Expr, Topic, root
from gearcalc.formula.expression import Const
from gearcalc.formula.functions import cases, cos, sin, tan

_NO_FORCE = Const(np.float64(np.nan), "N", label="undefined")

SLIP = Topic(FRICTION.title)


@SLIP.formula("deg", f"{PAPER}, (1), (2), (5), (6)", undefined="the petals give way before the clutch slips")
def alpha(alpha: Expr, beta: Expr, C: Expr, f: Expr, F_p: Expr, A: Expr, n_b: Expr, alpha_end: Expr) -> Expr:
    """Deflection at which petals and friction balance."""
    # The tangential force is eliminated between the petals' equation and the pack's, without a division.
    lean = beta - alpha
    held = tan(alpha) * cos(lean) ** 3 * (1 - C * f * tan(lean))
    return root(alpha, held, C * f * F_p * A / (2 * n_b), between=(0, alpha_end))


@SLIP.formula("N", PAPER.equation(2), undefined=LOCKS)
def F_t(C: Expr, f: Expr, F_p: Expr, beta: Expr, alpha: Expr, K_lock: Expr) -> Expr:
    """Tangential force on all the balls."""
    spring_share = 1 - C * f * tan(beta - alpha)
    return cases((spring_share >= 1 / K_lock, C * f * F_p / spring_share), otherwise=_NO_FORCE)


FEEDBACK = Topic(EXTREMES.title)


@FEEDBACK.formula("", DERIVED)
def f_pos(n_b: Expr, beta: Expr, A: Expr, C: Expr, F_p: Expr) -> Expr:
    """Friction up to which the feedback is positive."""
    return 2 * n_b * tan(beta) / (A * C * F_p)


CLAMPING = Topic(STRENGTH.title)


@CLAMPING.formula("deg", DERIVED)
def alpha_peak(alpha_peak: Expr, beta: Expr) -> Expr:
    """Deflection at which the petals press hardest."""
    # Where the axial force, which goes as tan α·sin(β − α)·cos²(β − α), has its one maximum.
    slope, double = tan(beta - alpha_peak), sin(2 * alpha_peak)
    return root(alpha_peak, 2 * slope * (1 + slope * double), double, between=(0, beta))


@CLAMPING.formula("N", DERIVED)
def F_amax(
    F_p: Expr, F_tmax: Expr, beta: Expr, alpha_max: Expr, alpha_peak: Expr, n_b: Expr, A: Expr
) -> Expr:
    """Greatest clamping force, at any torque up to the slip."""
    lean = beta - alpha_peak
    return cases(
        (alpha_max <= alpha_peak, F_p + F_tmax * tan(beta - alpha_max)),
        otherwise=F_p + 2 * n_b * tan(alpha_peak) * sin(lean) * cos(lean) ** 2 / A,
    )
