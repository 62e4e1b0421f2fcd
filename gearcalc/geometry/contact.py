"""The path of contact, the contact ratios and the sliding."""

from gearcalc.formula import DERIVED, Expr, Topic
from gearcalc.formula.functions import cases, least, pi, sin, sqrt
from gearcalc.geometry.form_circle import is_undercut
from gearcalc.geometry.sources import ISO_21771

CONTACT = Topic("Contact ratios and sliding")


@CONTACT.formula("mm", ISO_21771)
def g_T(a_w: Expr, alpha_wt: Expr) -> Expr:
    """Length of the line of action between the base circles."""
    return a_w * sin(alpha_wt)


@CONTACT.formula("mm", ISO_21771, undefined="the tip circle lies inside the base circle")
def rho_Fa_i(d_Fa_i: Expr, d_b_i: Expr) -> Expr:
    """Radius of curvature at the tip form circle."""
    return sqrt(d_Fa_i**2 - d_b_i**2) / 2


@CONTACT.formula("mm", ISO_21771)
def rho_Na_i(rho_Fa_i: Expr, g_T: Expr, rho_Ff_j: Expr, x_Ee_j: Expr, x_min_j: Expr, s_pr_j: Expr) -> Expr:
    """Radius of curvature at the top of the active flank."""
    cut_away = is_undercut(x_Ee_j, x_min_j) | (s_pr_j > 0)
    return cases((cut_away, least(rho_Fa_i, g_T - rho_Ff_j)), otherwise=rho_Fa_i)


@CONTACT.formula("mm", ISO_21771)
def rho_Nf_i(g_T: Expr, rho_Na_j: Expr) -> Expr:
    """Radius of curvature at the foot of the active flank."""
    return g_T - rho_Na_j


@CONTACT.formula("mm", ISO_21771)
def d_Na_i(d_b_i: Expr, rho_Na_i: Expr) -> Expr:
    """Active tip diameter."""
    return sqrt(d_b_i**2 + 4 * rho_Na_i**2)


@CONTACT.formula("mm", ISO_21771)
def d_Nf_i(d_b_i: Expr, rho_Nf_i: Expr) -> Expr:
    """Active root diameter."""
    return sqrt(d_b_i**2 + 4 * rho_Nf_i**2)


@CONTACT.formula("mm", ISO_21771)
def g_alpha(rho_Na1: Expr, rho_Na2: Expr, g_T: Expr) -> Expr:
    """Length of the path of contact."""
    return rho_Na1 + rho_Na2 - g_T


@CONTACT.formula("", ISO_21771)
def eps_alpha(g_alpha: Expr, p_bt: Expr) -> Expr:
    """Transverse contact ratio."""
    return g_alpha / p_bt


@CONTACT.formula("", ISO_21771)
def eps_beta(b: Expr, beta: Expr, m_n: Expr, double_helical: Expr) -> Expr:
    """Overlap ratio."""
    return cases((double_helical, b / 2), otherwise=b) * sin(beta) / (pi * m_n)


@CONTACT.formula("", ISO_21771)
def eps_gamma(eps_alpha: Expr, eps_beta: Expr) -> Expr:
    """Total contact ratio."""
    return eps_alpha + eps_beta


@CONTACT.formula("", ISO_21771, undefined="contact reaches the base circle, where sliding has no bound")
def zeta_f_i(rho_Na_j: Expr, rho_Nf_i: Expr, z_i: Expr, z_j: Expr) -> Expr:
    """Specific sliding at the root."""
    return 1 - z_i * rho_Na_j / (z_j * rho_Nf_i)


@CONTACT.formula("", DERIVED)
def Delta_zeta(zeta_f1: Expr, zeta_f2: Expr) -> Expr:
    """Difference of the specific slidings at the roots."""
    return abs(zeta_f1) - abs(zeta_f2)


@CONTACT.formula("", ISO_21771)
def zeta_a_i(rho_Na_i: Expr, rho_Nf_j: Expr, z_i: Expr, z_j: Expr) -> Expr:
    """Specific sliding at the tip."""
    return 1 - z_i * rho_Nf_j / (z_j * rho_Na_i)


@CONTACT.formula("mm", DERIVED)
def g_Fa(rho_Fa1: Expr, rho_Fa2: Expr, g_T: Expr) -> Expr:
    """Length of the line of action between the two tips."""
    return rho_Fa1 + rho_Fa2 - g_T


@CONTACT.formula("mm", DERIVED)
def g_F_i(rho_Fa_i: Expr, rho_Ff_i: Expr) -> Expr:
    """Length of the line of action that the involute covers."""
    return rho_Fa_i - rho_Ff_i
