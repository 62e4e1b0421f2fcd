"""From a task to its drive, and from a chosen design back to a task file."""

from __future__ import annotations

import json
import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from gearcalc.drives.drive import Drive
from gearcalc.drives.specification import Entry, Specification
from gearcalc.errors import InputError
from gearcalc.formula import Definition, Evaluation, Method, MissingInput, Value
from gearcalc.formula.functions import to_unit
from gearcalc.formula.symbols import find_symbol
from gearcalc.task.base import Task, flat_symbols
from gearcalc.task.keys import HardnessKey, Key, Number, Text
from gearcalc.task.named_files import NAMING_KEYS, named_task, seen_from_here
from gearcalc.task.section import Section, listed, members, spelt_keys
from gearcalc.task.text import parse_toml, write_toml
from gearcalc.task.variables import AUTO, Range, Variable

_CLUTCH = "load.peak_clutch"


@dataclass(frozen=True)
class _Slot:
    """A key that the task has, or could have."""

    name: str
    key: Key
    symbol: str
    value: Any
    typed: Any


def drive_of(task: Task) -> Drive:
    """The drive of a task that has its source."""
    if not task._origin.drive:
        task._origin.drive.append(_built(task))
    return task._origin.drive[0]


def _built(task: Task) -> Drive:
    typed = _typed(task)
    slots = list(_slots(type(task), task, typed))
    entries = tuple(
        _filled(
            Entry(slot.name, _as_text(slot.typed), (slot.symbol,) * bool(slot.symbol)), slot.key, slot.value
        )
        for slot in slots
        if slot.typed is not None
    )
    entries = tuple(
        replace(each, value=_slip_torque(task, each.value)) if each.key == _CLUTCH else each
        for each in entries
    )
    spec = Specification(
        entries, {slot.symbol: slot.name for slot in slots if slot.symbol and slot.name != _CLUTCH}
    )
    spec = task._DRIVE.completed(spec)
    drive = task._DRIVE(spec)
    # The method depends on what is fixed, and only a method can tell what a given symbol means.
    for name, value in flat_symbols(typed.get("given", {})).items():
        spec = replace(spec, entries=(*spec.entries, _given(task, spec, drive.method, name, value)))
    return task._DRIVE(spec) if task.given else drive


def _slip_torque(task: Task, name: str) -> float:
    """The greatest of the clutch that the task names, which sits on the input shaft."""
    try:
        clutch = drive_of(named_task(task, name, "clutch"))
        clutch.spec.refuse_open()
        if clutch.spec.setting("model", "equilibrium") != "equilibrium":
            raise InputError("only the equilibrium model may size gears. Leave its `model` out.")
        design = Evaluation(clutch.method, clutch.spec.values)
        clutch.refuse_impossible(design)
        return float(design["T_max"])
    except MissingInput as missing:
        raise InputError(f"{_CLUTCH}: in {name}, {clutch.missing(missing.name)}") from None
    except InputError as error:
        raise InputError(f"{_CLUTCH}: in {name}, {error}") from None


def _typed(task: Task) -> dict[str, Any]:
    assert task._origin.content is not None
    return spelt_keys(parse_toml(task._origin.content))


def _slots(
    model: type[Section],
    section: Section | None,
    typed: Mapping[str, Any],
    at: str = "",
    part: str = "",
    gear: str = "",
) -> Iterator[_Slot]:
    typed = spelt_keys(typed)
    for name, member in members(model).items():
        value, inner_part, inner_gear = getattr(section, name, None), *model._PLACES.get(name, ("", gear))
        inner_part = f"{part}{inner_part}." if inner_part else part
        if isinstance(member, Key):
            symbol = member.symbol and inner_part + member.symbol_for(value).format(inner_gear)
            yield _Slot(at + name, member, symbol, value, typed.get(name))
        elif each := listed(model, name):
            for number, (item, as_typed) in enumerate(zip(value or (), typed.get(name, ()), strict=False), 1):
                yield from _slots(
                    member, item, as_typed, f"{at}{name}.{number}.", f"{part}{each.word}{number}.", inner_gear
                )
        else:
            yield from _slots(member, value, typed.get(name, {}), f"{at}{name}.", inner_part, inner_gear)


def _filled(entry: Entry, key: Key, value: Any) -> Entry:
    if isinstance(key, Variable) and isinstance(value, Range | tuple):
        current = value.current if isinstance(value, Range) else value[0] if len(value) == 1 else None
        return replace(
            entry, choices=key.choices(value), value=None if current is None else key.inner(current)
        )
    if isinstance(key, Variable) and value is AUTO:
        return replace(entry, auto=True)
    return replace(entry, value=key.inner(value))


def _as_text(typed: Any) -> str:
    if isinstance(typed, Mapping):
        return ", ".join(f"{name} {_as_text(each)}" for name, each in typed.items())
    if isinstance(typed, list):
        return "; ".join(map(_as_text, typed))
    return typed if isinstance(typed, str) else json.dumps(typed, default=str)


def key_for(task: Task, definition: Definition) -> Key:
    """How a value for this symbol is read: as the task's own key for it, if there is one."""
    for slot in _slots(type(task), task, _typed(task)):
        if slot.symbol == definition.name and not isinstance(slot.key, HardnessKey | Text):
            return slot.key
    if definition.is_word:
        raise InputError("this symbol is not a number and cannot be given. Set the key that it follows from.")
    return Number(definition.name, definition.title, definition.unit, *bounds(definition.name))


def bounds(symbol: str) -> tuple[float, float]:
    """A factor or a stress that is zero or negative would turn a failed check into a passed one."""
    positive = re.match(
        r"(K_(?!prime)|[ZY]_|S_|sigma_|F_t|eps_alpha|f_eps|N_L|[mdb]_?\d?$)", symbol.rpartition(".")[2]
    )
    return (1e-6 if positive else -1e12), 1e12


def _given(task: Task, spec: Specification, method: Method, name: str, typed: Any) -> Entry:
    place = f"given.{name[:60]}"
    symbol = find_symbol(name[:60], method, place)
    if symbol in spec.fixed:
        raise InputError(f"{place}: {spec.key(symbol)} sets this symbol too. Leave one of them out.")
    try:
        key = key_for(task, method[symbol])
        value = Number.read(key, typed) if isinstance(key, Number) else key.read(typed)
    except InputError as error:
        raise InputError(f"{place}: {error}") from None
    return Entry(place, _as_text(typed), (symbol,), key.inner(value), given=True)


def fixed_design(task: Task, drive: Drive, chosen: Mapping[str, Value]) -> str:
    """The task file of the calculated design, with nothing left to search."""
    data = task.model_dump(mode="json", exclude_none=True, exclude={"search"})
    spec = drive.spec
    design = Evaluation(drive.method, {**spec.values, **chosen})

    def put(key: str, value: Value) -> None:
        *sections, name = key.split(".")
        table = data
        for section in sections:
            table = table[int(section) - 1] if isinstance(table, list) else table.setdefault(section, {})
        if value is None:
            table.pop(name, None)
        else:
            table[name] = value

    def written(symbol: str) -> Any:
        unit = design.method[symbol].unit
        number = to_unit(design[symbol], unit)
        if unit:
            return f"{np.format_float_positional(float(f'{number:.15g}'), trim='-')} {unit}"
        return int(number) if number == round(number) else float(number)

    for entry in spec.entries:
        if entry.choices is not None or set(entry.symbols) & set(chosen):
            put(entry.key, None)
        elif entry.key in NAMING_KEYS:
            put(entry.key, seen_from_here(task, entry.typed))
    for symbol in chosen:
        if symbol in spec.fixed:
            put(spec.keys[symbol], written(symbol))
    for mesh in drive.meshes:
        if mesh.rule and mesh.at("x1") in spec.keys:
            put(spec.keys[mesh.at("x1")], written(mesh.at("x1")))
            if mesh.at("shift_rule") in spec.keys:
                put(spec.keys[mesh.at("shift_rule")], None)
    return write_toml(data, "The design that `gearcalc optimize` chose. `gearcalc check` rates it.")
