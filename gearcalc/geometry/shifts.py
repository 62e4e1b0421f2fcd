"""Profile shifts and centre distance. Which follows from which depends on what the task fixes.

For an internal pair each sum is a difference: the ring's value less the pinion's.
"""

from collections.abc import Collection
from dataclasses import replace
from functools import cache

from gearcalc.formula import DERIVED, Check, Definition, Expr, Method, Sym, Topic, choice
from gearcalc.formula.functions import arccos, arcinv, cos, greatest, inv, least, tan
from gearcalc.geometry.sources import ISO_21771

_TITLE = "Profile shifts and centre distance"
_REACH = 2.5  # how far from an even split a rule looks
_OVERLAP = "the base circles have no common tangent at this centre distance"

_INPUTS = Topic(_TITLE)
_INPUTS.input("shift_rule", "", "Rule that splits the sum of the shifts", "equal-sliding")
_INPUTS.input("x_i", "", "Profile shift coefficient", 0)
_INPUTS.input("a_w", "mm", "Centre distance")


def combined(pinion: Expr, wheel: Expr, internal: bool) -> Expr:
    return wheel - pinion if internal else pinion + wheel


def _titled(topic: Topic, internal: bool) -> Method:
    return Method(
        replace(each, title=each.title.replace("Sum", "Difference")) if internal else each for each in topic
    )


@cache
def _from_shifts(internal: bool) -> Method:
    topic = Topic(_TITLE)

    @topic.formula("", ISO_21771)
    def x_sum(x1: Expr, x2: Expr) -> Expr:
        """Sum of the profile shift coefficients."""
        return combined(x1, x2, internal)

    @topic.formula("deg", ISO_21771, undefined=_OVERLAP)
    def alpha_wt(alpha_t: Expr, x_sum: Expr, alpha_n: Expr, z1: Expr, z2: Expr) -> Expr:
        """Working transverse pressure angle."""
        return arcinv(inv(alpha_t) + 2 * x_sum * tan(alpha_n) / combined(z1, z2, internal))

    @topic.formula("mm", ISO_21771)
    def a_w(a: Expr, alpha_t: Expr, alpha_wt: Expr) -> Expr:
        """Centre distance."""
        return a * cos(alpha_t) / cos(alpha_wt)

    return _titled(topic, internal)


@cache
def _from_distance(internal: bool) -> Method:
    topic = Topic(_TITLE)

    @topic.formula("deg", ISO_21771, undefined=_OVERLAP)
    def alpha_wt(a: Expr, alpha_t: Expr, a_w: Expr) -> Expr:
        """Working transverse pressure angle."""
        return arccos(a * cos(alpha_t) / a_w)

    @topic.formula("", ISO_21771)
    def x_sum(z1: Expr, z2: Expr, alpha_wt: Expr, alpha_t: Expr, alpha_n: Expr) -> Expr:
        """Sum of the profile shift coefficients."""
        return combined(z1, z2, internal) * (inv(alpha_wt) - inv(alpha_t)) / (2 * tan(alpha_n))

    @topic.formula("", ISO_21771)
    def x1(x_sum: Expr, x2: Expr) -> Expr:
        """Profile shift coefficient, pinion."""
        return x2 - x_sum if internal else x_sum - x2

    @topic.formula("", ISO_21771)
    def x2(x_sum: Expr, x1: Expr) -> Expr:
        """Profile shift coefficient, wheel."""
        return x_sum + x1 if internal else x_sum - x1

    return _titled(topic, internal)


def fixes_sum(fixed: Collection[str]) -> bool:
    return "a_w" in fixed or "x_sum" in fixed or "alpha_wt" in fixed


def shift_definitions(fixed: Collection[str], rule: Expr | None, internal: bool) -> list[Definition]:
    """The formulas for a task that fixes these symbols. `rule` chooses x1 when only the sum is fixed."""
    forward, backward = _from_shifts(internal), _from_distance(internal)
    if not fixes_sum(fixed):
        return [*_INPUTS, *forward.values()]
    by_sum = "x_sum" in fixed and "a_w" not in fixed
    known = [(forward if by_sum else backward)[name] for name in ("alpha_wt", "x_sum")]
    pinion = backward["x1"] if rule is None else replace(backward["x1"], expr=rule, source=str(DERIVED))
    return [*_INPUTS, *known, *([] if "a_w" in fixed else [forward["a_w"]]), pinion, backward["x2"]]


def split(target: Expr, *, to_zero: bool, passing: tuple[Check, ...], internal: bool) -> Expr:
    """A shift rule: the x1 on the centre-distance line, inside the contour, that best meets the target."""
    total, accepted = Sym("x_sum"), Sym("Delta_x_u")
    low = greatest(Sym("x_min1") - accepted, total / 2 - _REACH)
    high = least(total - Sym("x_min2") + accepted, total / 2 + _REACH)
    if internal:
        low = greatest(Sym("x_min1") - accepted, -1)
        high = low + _REACH
    return choice(Sym("x1"), target, to_zero=to_zero, between=(low, high), passing=passing)


# Zero exactly where the two slidings are equal, and without their poles at the base circles.
UNEQUAL_SLIDING = 1 / (1 - Sym("zeta_f1")) - 1 / (1 - Sym("zeta_f2"))
