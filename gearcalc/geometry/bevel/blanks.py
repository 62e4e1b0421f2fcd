"""The face and root cones, and the size of each blank (ISO 23509)."""

from gearcalc.formula import DERIVED, Expr, Topic
from gearcalc.formula.functions import arctan, cases, const, cos, greatest, pi, sin, tan
from gearcalc.geometry.bevel.cones import INTERNAL, if_external
from gearcalc.geometry.bevel.sources import ISO_23509

BLANKS = Topic("Gear blanks")
# The root cones meet the pitch apex and the clearance is constant; all cones meet there; the depth is constant.
TAPERS = ("standard", "converging", "uniform")

BLANKS.input("taper", "", "Depth taper", "standard")
BLANKS.input("rho_i", "kg/m^3", "Density", 7830)


@BLANKS.formula("deg", ISO_23509)
def theta_f2(taper: Expr, h_fm2: Expr, R_m: Expr) -> Expr:
    """Dedendum angle, wheel."""
    return cases((taper.one_of("uniform"), 0), otherwise=arctan(h_fm2 / R_m))


@BLANKS.formula("deg", ISO_23509)
def theta_a2(taper: Expr, h_am2: Expr, h_fm1: Expr, R_m: Expr) -> Expr:
    """Addendum angle, wheel."""
    return cases(
        (taper.one_of("uniform"), 0),
        (taper.one_of("converging"), arctan(h_am2 / R_m)),
        otherwise=arctan(h_fm1 / R_m),
    )


@BLANKS.formula("deg", ISO_23509)
def theta_f1(taper: Expr, h_fm1: Expr, R_m: Expr, theta_a2: Expr) -> Expr:
    """Dedendum angle, pinion."""
    return cases((taper.one_of("converging"), arctan(h_fm1 / R_m)), otherwise=theta_a2)


@BLANKS.formula("deg", ISO_23509)
def theta_a1(taper: Expr, h_am1: Expr, R_m: Expr, theta_f2: Expr) -> Expr:
    """Addendum angle, pinion."""
    return cases((taper.one_of("converging"), arctan(h_am1 / R_m)), otherwise=theta_f2)


@BLANKS.formula("deg", ISO_23509)
def delta_a_i(delta_i: Expr, theta_a_i: Expr) -> Expr:
    """Face angle."""
    return delta_i + theta_a_i


@BLANKS.formula("deg", ISO_23509)
def delta_f_i(delta_i: Expr, theta_f_i: Expr) -> Expr:
    """Root angle."""
    return delta_i - theta_f_i


@BLANKS.formula("mm", ISO_23509)
def h_ae_i(h_am_i: Expr, b: Expr, theta_a_i: Expr) -> Expr:
    """Outer addendum."""
    return h_am_i + b / 2 * tan(theta_a_i)


@BLANKS.formula("mm", ISO_23509)
def h_fe_i(h_fm_i: Expr, b: Expr, theta_f_i: Expr) -> Expr:
    """Outer dedendum."""
    return h_fm_i + b / 2 * tan(theta_f_i)


@BLANKS.formula("mm", ISO_23509)
def h_ai_i(h_am_i: Expr, b: Expr, theta_a_i: Expr) -> Expr:
    """Inner addendum."""
    return h_am_i - b / 2 * tan(theta_a_i)


@BLANKS.formula("mm", ISO_23509)
def h_fi_i(h_fm_i: Expr, b: Expr, theta_f_i: Expr) -> Expr:
    """Inner dedendum."""
    return h_fm_i - b / 2 * tan(theta_f_i)


@BLANKS.formula("mm", ISO_23509)
def d_ae_i(d_e_i: Expr, h_ae_i: Expr, delta_i: Expr) -> Expr:
    """Outer tip diameter."""
    return d_e_i + 2 * h_ae_i * cos(delta_i)


@BLANKS.formula("mm", ISO_23509)
def d_fe_i(d_e_i: Expr, h_fe_i: Expr, delta_i: Expr) -> Expr:
    """Outer root diameter."""
    return d_e_i - 2 * h_fe_i * cos(delta_i)


@BLANKS.formula("mm", ISO_23509)
def d_ai_i(d_i_i: Expr, h_ai_i: Expr, delta_i: Expr) -> Expr:
    """Inner tip diameter."""
    return d_i_i + 2 * h_ai_i * cos(delta_i)


@BLANKS.formula("mm", ISO_23509)
def d_fi_i(d_i_i: Expr, h_fi_i: Expr, delta_i: Expr) -> Expr:
    """Inner root diameter."""
    return d_i_i - 2 * h_fi_i * cos(delta_i)


@BLANKS.formula("mm", ISO_23509)
def t_xo_i(R_e: Expr, delta_i: Expr, h_ae_i: Expr) -> Expr:
    """Pitch apex to crown, along the axis."""
    return R_e * cos(delta_i) - h_ae_i * sin(delta_i)


@BLANKS.formula("mm", ISO_23509)
def t_xi_i(R_in: Expr, delta_i: Expr, h_ai_i: Expr) -> Expr:
    """Pitch apex to front crown, along the axis."""
    return R_in * cos(delta_i) - h_ai_i * sin(delta_i)


@BLANKS.formula("mm", ISO_23509)
def t_zm_i(R_m: Expr, delta_i: Expr) -> Expr:
    """Pitch apex to mean point, along the axis."""
    return R_m * cos(delta_i)


@BLANKS.formula("mm", DERIVED)
def b_x_i(t_xo_i: Expr, t_xi_i: Expr) -> Expr:
    """Face width along the axis."""
    return t_xo_i - t_xi_i


@BLANKS.formula("kg", DERIVED, undefined=INTERNAL)
def mass_i(rho_i: Expr, d_m_i: Expr, b: Expr, delta_i: Expr) -> Expr:
    """Mass, as a disc of the mean pitch diameter."""
    return if_external(delta_i, "kg", pi * rho_i * d_m_i**2 * b * cos(delta_i) / (4 * const(1e9, "mm^3/m^3")))


@BLANKS.formula("kg", DERIVED)
def mass(mass1: Expr, mass2: Expr) -> Expr:
    """Mass of the pair."""
    return mass1 + mass2


@BLANKS.formula("", DERIVED)
def psi_bR(b: Expr, R_m: Expr) -> Expr:
    """Face width over mean cone distance."""
    return b / R_m


@BLANKS.formula("mm", DERIVED)
def d_all(d_ae1: Expr, d_ae2: Expr) -> Expr:
    """Greater outer tip diameter."""
    return greatest(d_ae1, d_ae2)
