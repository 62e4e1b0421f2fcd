"""The sizing formulas: a first estimate of the size, which the checks then confirm or refute."""

from gearcalc.formula import MECHANICS, Check, Expr, Topic
from gearcalc.formula.functions import cases, cbrt, equal
from gearcalc.rating.gost21354.pitting import of_the_pair
from gearcalc.rating.gost21354.sources import GOST

SIZING = Topic("Sizing: a first estimate, not a check")
SIZING_OUTPUTS = ["a_w_req", "d_w1_req", "m_req", "m_z_req"]
SIZING_CHECKS = (
    Check("sizing_center_distance", "Centre distance by the sizing formula", "a_w_req", "≤", "a_w"),
    Check("sizing_module", "Module by the sizing formula", "m_req", "≤", "m_n"),
)
_SOURCE = f"{GOST}, appendix 1, section 5"


def _by_overlap(
    beta: Expr, eps_beta: Expr, double_helical: Expr, spur: float, narrow: float, wide: float
) -> Expr:
    return cases((equal(beta, 0), spur), (double_helical | (eps_beta > 1), wide), otherwise=narrow)


@SIZING.formula("N*m", MECHANICS)
def T_A2(T2: Expr, K_A: Expr, K_gamma: Expr) -> Expr:
    """Torque in service, wheel."""
    return T2 * K_A * K_gamma


@SIZING.formula("", _SOURCE)
def psi_ba(b: Expr, a_w: Expr) -> Expr:
    """Face width over the centre distance."""
    return b / a_w


@SIZING.formula("", _SOURCE)
def u_sum(u: Expr) -> Expr:
    """Centre distance over the pinion's pitch radius."""
    return u + 1


@SIZING.formula("MPa", _SOURCE)
def sigma_HPs_i(sigma_Hlim_i: Expr, Z_N_i: Expr, S_Hmin_i: Expr) -> Expr:
    """Permissible contact stress for sizing."""
    return 0.9 * sigma_Hlim_i * Z_N_i / S_Hmin_i


@SIZING.formula("MPa", _SOURCE)
def sigma_HPs(sigma_HPs1: Expr, sigma_HPs2: Expr, eps_beta: Expr) -> Expr:
    """Permissible contact stress of the pair for sizing."""
    return of_the_pair(sigma_HPs1, sigma_HPs2, eps_beta)


@SIZING.formula("MPa", _SOURCE)
def sigma_FPs1(sigma_Flim1: Expr, Y_N1: Expr, reversed1: Expr) -> Expr:
    """Permissible tooth root stress for sizing, pinion."""
    one_way = 0.4 * sigma_Flim1 * Y_N1
    return cases((reversed1, one_way * 0.75), otherwise=one_way)


@SIZING.formula("", _SOURCE)
def K_aw(beta: Expr) -> Expr:
    """Sizing factor Ka for the centre distance."""
    # Written K_a in the standard; that would differ from the application factor by case alone.
    return cases((equal(beta, 0), 495), otherwise=430)


@SIZING.formula("", _SOURCE)
def K_d(beta: Expr) -> Expr:
    """Sizing factor for the diameter."""
    return cases((equal(beta, 0), 770), otherwise=675)


@SIZING.formula("", _SOURCE)
def K_ma(beta: Expr, eps_beta: Expr, double_helical: Expr) -> Expr:
    """Sizing factor for the module at a given centre distance."""
    return _by_overlap(beta, eps_beta, double_helical, 1400, 1100, 850)


@SIZING.formula("", _SOURCE)
def K_m(beta: Expr, eps_beta: Expr, double_helical: Expr) -> Expr:
    """Sizing factor for the module at a given number of teeth."""
    return _by_overlap(beta, eps_beta, double_helical, 14, 12.5, 11.2)


@SIZING.formula("mm", _SOURCE, empirical=True)
def a_w_req(
    K_aw: Expr, u_sum: Expr, T_A2: Expr, K_Hbeta_chart: Expr, u: Expr, psi_ba: Expr, sigma_HPs: Expr
) -> Expr:
    """Required centre distance."""
    return K_aw * u_sum * cbrt(T_A2 * K_Hbeta_chart / (u**2 * psi_ba * sigma_HPs**2))


@SIZING.formula("mm", _SOURCE, empirical=True)
def d_w1_req(
    K_d: Expr, T_A2: Expr, K_Hbeta_chart: Expr, u_sum: Expr, b: Expr, d1: Expr, sigma_HPs: Expr, u: Expr
) -> Expr:
    """Required pitch diameter, pinion."""
    return K_d * cbrt(T_A2 * K_Hbeta_chart * u_sum / (b / d1 * sigma_HPs**2 * u**2))


@SIZING.formula("mm", _SOURCE, empirical=True)
def m_req(
    K_ma: Expr, T_A2: Expr, u_sum: Expr, Y_FS1: Expr, u: Expr, a_w: Expr, b: Expr, sigma_FPs1: Expr
) -> Expr:
    """Required module at this centre distance."""
    return K_ma * T_A2 * u_sum * Y_FS1 / (u * a_w * b * sigma_FPs1)


@SIZING.formula("mm", _SOURCE, empirical=True)
def m_z_req(
    K_m: Expr,
    T_A2: Expr,
    K_Fbeta_chart: Expr,
    Y_FS1: Expr,
    u: Expr,
    z1: Expr,
    b: Expr,
    d1: Expr,
    sigma_FPs1: Expr,
) -> Expr:
    """Required module at this number of teeth."""
    return K_m * cbrt(T_A2 * K_Fbeta_chart * Y_FS1 / (u * z1**2 * (b / d1) * sigma_FPs1))
