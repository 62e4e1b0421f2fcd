"""The clutch's inputs, and what follows from its parts alone."""

from gearcalc.formula import DERIVED, Expr, Source, Topic
from gearcalc.formula.functions import degrees, least

# On a control device with V-shaped elastic elements; docs/clutch.md says more.
PAPER = Source("Clutch paper")

PARTS = Topic("Friction pack and petals")

PARTS.input("F_p", "N", "Spring force")
PARTS.input("z_f", "", "Number of friction pairs")
PARTS.input("R_m", "mm", "Mean radius of the linings")
PARTS.input("b_f", "mm", "Radial width of the linings")
PARTS.input("f_min", "", "Least friction coefficient")
PARTS.input("f_max", "", "Greatest friction coefficient")
PARTS.input("n_b", "", "Number of balls, each on its petal")
PARTS.input("r_c", "mm", "Radius of the ball circle")
PARTS.input("h_p", "mm", "Length of a petal, along the axis")
PARTS.input("b_p", "mm", "Width of a petal")
PARTS.input("s_p", "mm", "Thickness of a petal")
PARTS.input("beta", "deg", "Lean of the unloaded petals")
PARTS.input("E_p", "MPa", "Modulus of elasticity of the petals", 206000)
PARTS.input("T_nom", "N*m", "Nominal torque")
PARTS.input("T_lim", "N*m", "Ceiling of the slip torque")
PARTS.input("sigma_bP", "MPa", "Permissible bending stress")
PARTS.input("p_lim", "MPa", "Permissible lining pressure")
PARTS.input("alpha_lim", "deg", "Permissible deflection")
# Petals that bend at all hold a finite torque, so locking needs a threshold.
PARTS.input("K_lock", "", "Torque over a plain clutch's at which the clutch counts as locked", 1000)


@PARTS.formula("", PAPER)
def C(z_f: Expr, R_m: Expr, r_c: Expr) -> Expr:
    """Gain of the feedback."""
    return z_f * R_m / r_c


@PARTS.formula("mm", DERIVED)
def b_fmax(R_m: Expr) -> Expr:
    """Width at which the linings reach the axis."""
    return 2 * R_m


@PARTS.formula("mm^4", DERIVED)
def I_p(b_p: Expr, s_p: Expr) -> Expr:
    """Second moment of a petal's section."""
    return b_p * s_p**3 / 12


@PARTS.formula("mm^3", DERIVED)
def W_p(b_p: Expr, s_p: Expr) -> Expr:
    """Section modulus of a petal."""
    return b_p * s_p**2 / 6


@PARTS.formula("1/N", PAPER)
def A(h_p: Expr, E_p: Expr, I_p: Expr) -> Expr:
    """Compliance of a petal."""
    return h_p**2 / (E_p * I_p)


@PARTS.formula("deg", DERIVED)
def alpha_end(beta: Expr) -> Expr:
    """Deflection up to which a petal's force is sure to rise."""
    # The force goes as tan α·cos³(β − α). That rises while tan(α − β) < 2/3, so the equilibrium has one root.
    return least(beta + degrees(33), degrees(89))


@PARTS.formula("", DERIVED)
def K_Tplain(f_max: Expr, f_min: Expr) -> Expr:
    """Accuracy coefficient of a plain clutch."""
    return f_max / f_min
