"""The other task files that a task names: a baseline design, or a clutch."""

from __future__ import annotations

import os
import posixpath
from pathlib import Path

from gearcalc.errors import InputError
from gearcalc.files import read_file
from gearcalc.task.base import Origin, Task
from gearcalc.task.reading import read_task
from gearcalc.task.text import LARGEST_TASK

NAMING_KEYS = ("baseline", "load.peak_clutch")


def named_task(task: Task, name: str, kind: str) -> Task:
    """Read once, and kept with the naming task, so that its note can attach the very bytes."""
    origin = task._origin
    path = posixpath.normpath(posixpath.join(origin.within, name.replace("\\", "/")))
    if path not in origin.named:
        if origin.folder is None:
            raise InputError(f"{name} is not attached to the note. Use a note as gearcalc wrote it.")
        origin.named[path] = read_file(origin.folder / path, LARGEST_TASK)
    named = read_task(origin.named[path], path)
    named._origin = Origin(path, origin.named[path], origin.folder, origin.named, posixpath.dirname(path))
    if named.kind != kind:
        raise InputError(f"{name} is a {named.kind} task. Name a {kind} task.")
    return named


def seen_from_here(task: Task, name: str) -> str:
    """The same file's name in a task that is written to the current folder."""
    path = (task._origin.folder or Path()) / name.replace("\\", "/")
    try:
        return os.path.relpath(path).replace(os.sep, "/")
    except ValueError:  # on another drive of Windows
        return str(path)
