"""The three models of the slip torque: the method of each, and the words that label it."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cache

from gearcalc.drives.clutch import closed_forms, equilibrium
from gearcalc.drives.clutch.parts import PARTS
from gearcalc.drives.clutch.slip import EXTREMES, FRICTION, STRENGTH, TORQUE
from gearcalc.drives.clutch.synthesis import ADOPTED, SYNTHESIS
from gearcalc.formula import DERIVED, Definition, Method, Sym, Topic


@dataclass(frozen=True, eq=False)
class Model:
    label: str
    subject: str
    source: str  # of each derived step that rests on the model
    topics: tuple[Topic, ...]
    warning: str = ""


EQUILIBRIUM = Model(
    "Equilibrium model",
    "Safety clutch with elastic petals",
    str(DERIVED),
    (equilibrium.SLIP, equilibrium.FEEDBACK, equilibrium.CLAMPING),
)
MODELS: Mapping[str, Model] = {
    "equilibrium": EQUILIBRIUM,
    "linearised": Model(
        "Linearised form",
        "Safety clutch with elastic petals, by the linearised form",
        closed_forms.LINEARISED_SOURCE,
        (*closed_forms.LINEARISED, closed_forms.SLIP, equilibrium.FEEDBACK, closed_forms.CLAMPING),
        "The linearised form is used. It takes leaning petals for stiffer than they are, so it can overstate "
        "the least slip torque and the accuracy. Size the clutch by the equilibrium model.",
    ),
    "printed": Model(
        "The paper's printed form, not for design",
        "Safety clutch with elastic petals, by the paper's printed form: not for design",
        closed_forms.PRINTED_SOURCE,
        (*closed_forms.PRINTED, closed_forms.SLIP, closed_forms.CLAMPING),
        "The paper's printed form is used: not for design. It lacks a factor f and the number of petals, "
        "and can make the clutch look far more accurate than it is. Size the clutch by the equilibrium model.",
    ),
}
_ENDS = (("low", "f_min", "Slip at the least friction"), ("high", "f_max", "Slip at the greatest friction"))


@cache
def method_of(model: Model, *, synthesised: bool) -> Method:
    """The slip at `f`, again under `low.` and `high.` for the ends of the range, and what follows from those."""
    own = Method(FRICTION, *model.topics, TORQUE)
    ends = [
        definition
        for path, friction, topic in _ENDS
        for definition in (
            *own.again(path, topic, ["f"]),
            replace(own["f"], name=f"{path}.f", topic=topic, expr=Sym(friction), source="task", copy_of="f"),
        )
    ]
    petals = (SYNTHESIS, PARTS, ADOPTED) if synthesised else (PARTS, SYNTHESIS)

    def under(topic: Topic) -> list[Definition]:
        return [each for each in own.values() if each.topic == topic.title]

    method = Method(
        *petals,
        under(PARTS),
        under(FRICTION),
        ends,
        EXTREMES,
        under(EXTREMES),
        under(STRENGTH),
        STRENGTH,
    )
    resting = method.downstream(["f", "low.f", "high.f"]) | {"f_pos"}

    def labelled(each: Definition) -> Definition:
        return (
            replace(each, source=model.source)
            if each.name in resting and each.source == str(DERIVED)
            else each
        )

    return Method(map(labelled, method.values()))
