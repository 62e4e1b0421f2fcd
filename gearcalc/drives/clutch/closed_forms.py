"""The two closed forms: the linearised equilibrium, and the paper's (10) with its slips."""

from gearcalc.drives.clutch.parts import PAPER, PARTS
from gearcalc.drives.clutch.slip import EXTREMES, FRICTION, LOCKS, STRENGTH
from gearcalc.formula import DERIVED, Expr, Topic
from gearcalc.formula.functions import arctan, cases, sqrt, tan

LINEARISED_SOURCE = "linearised form"
PRINTED_SOURCE = "printed form, not for design"


def _linearised() -> tuple[Topic, Topic]:
    petals, slip = Topic(PARTS.title), Topic(FRICTION.title)

    @petals.formula("1/N", LINEARISED_SOURCE)
    def A_all(A: Expr, n_b: Expr) -> Expr:
        """Compliance of all the petals together."""
        return A / n_b

    @slip.formula("", LINEARISED_SOURCE)
    def q_f(F_p: Expr, A_all: Expr, C: Expr, f: Expr, beta: Expr) -> Expr:
        """Linear term of the quadratic."""
        return (2 + F_p * A_all) * C * f * tan(beta) - 2

    return petals, slip


def _printed() -> tuple[Topic, Topic, Topic]:
    petals, slip, feedback = Topic(PARTS.title), Topic(FRICTION.title), Topic(EXTREMES.title)

    @petals.formula("1/N", f"{PAPER.equation(9)}; {PRINTED_SOURCE}")
    def A_all(A: Expr) -> Expr:
        """Compliance of all the petals, as printed: without their number."""
        return A

    @slip.formula("", f"{PAPER.equation(10)}; {PRINTED_SOURCE}")
    def q_f(F_p: Expr, A_all: Expr, C: Expr, f: Expr, beta: Expr) -> Expr:
        """Linear term of the quadratic, as printed: an f is missing."""
        return (2 * f + F_p * A_all) * C * tan(beta) - 2

    @feedback.formula("", PRINTED_SOURCE)
    def f_pos(beta: Expr, A_all: Expr, C: Expr, F_p: Expr) -> Expr:
        """Friction up to which the feedback is positive."""
        return 2 * tan(beta) * (1 + tan(beta) ** 2) / (A_all * C * F_p) - tan(beta) ** 2

    return petals, slip, feedback


LINEARISED, PRINTED = _linearised(), _printed()

SLIP = Topic(FRICTION.title)


@SLIP.formula("N", DERIVED, undefined=LOCKS)
def F_t(q_f: Expr, F_p: Expr, C: Expr, A_all: Expr, f: Expr, beta: Expr) -> Expr:
    """Tangential force on all the balls."""
    radical = sqrt(q_f**2 + 8 * F_p * C * A_all * f * (tan(beta) + C * f))
    # The same root both ways. The second keeps its digits for stiff petals, and holds for rigid ones.
    return cases(
        (q_f >= 0, (q_f + radical) / (2 * A_all * (tan(beta) + C * f))),
        otherwise=4 * F_p * C * f / (radical - q_f),
    )


@SLIP.formula("deg", DERIVED)
def alpha(F_t: Expr, A_all: Expr) -> Expr:
    """Deflection of the petals."""
    return arctan(F_t * A_all / 2)


CLAMPING = Topic(STRENGTH.title)


@CLAMPING.formula("N", DERIVED)
def F_amax(F_p: Expr, F_tmax: Expr, beta: Expr, alpha_max: Expr, A_all: Expr) -> Expr:
    """Greatest clamping force, at any torque up to the slip."""
    # The axial force goes as tan α·tan(β − α), which is greatest at half the lean.
    return cases(
        (alpha_max <= beta / 2, F_p + F_tmax * tan(beta - alpha_max)),
        otherwise=F_p + 2 * tan(beta / 2) ** 2 / A_all,
    )
