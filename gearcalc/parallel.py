"""Work on several cores."""

from __future__ import annotations

import multiprocessing
import os
import signal
import sys
import warnings
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from typing import Any, TypeVar

import numpy as np

Item = TypeVar("Item")
Answer = TypeVar("Answer")
_MOST_WORKERS = 4
_KEPT_BYTES = 31 * 2**20
_inherited: list[Callable[[int], Any]] = []


def cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def in_processes(work: Callable[[Item], Answer], items: Sequence[Item]) -> Iterator[Answer]:
    """The answers in the order of the items. `work` must change nothing, so that the cores change no result."""
    with started(work, items, len(items) if len(items) > 1 else 0) as answers:
        yield from answers


@contextmanager
def started(
    work: Callable[[Item], Answer], items: Sequence[Item], workers: int
) -> Iterator[Iterator[Answer]]:
    """The same, begun at once by at most so many workers, while the caller goes on.

    Threads would wait for each other on arrays that fit the cache. The workers are forked, which only Linux does
    safely, so elsewhere each item is worked here when its answer is asked for.
    """
    # Having freed one large block, glibc keeps what one item frees for the next, and need not map it anew.
    np.empty(_KEPT_BYTES, np.uint8)
    if not workers or cores() < 2 or sys.platform != "linux" or multiprocessing.current_process().daemon:
        yield map(work, items)
        return
    with warnings.catch_warnings():
        # The only other threads are idle ones of BLAS and the progress bar, and the workers use neither.
        warnings.filterwarnings("ignore", ".*fork", DeprecationWarning)
        pool = multiprocessing.get_context("fork").Pool(
            min(cores(), workers, _MOST_WORKERS), _adopt, (lambda index: work(items[index]),)
        )
    with pool:
        yield pool.imap(_answer, range(len(items)))


def _adopt(work: Callable[[int], Any]) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C is the parent's to handle
    _inherited.append(work)


def _answer(index: int) -> Any:
    return _inherited[-1](index)
