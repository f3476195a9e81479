"""Sharing the parts of one task among the cores."""

from __future__ import annotations

import os
import sys
import threading
from collections.abc import Callable, Sequence
from typing import TypeVar

T = TypeVar("T")
U = TypeVar("U")


def spread(work: Callable[[T], U], jobs: Sequence[T]) -> list[U]:
    """As `map`, in forks of this process where that is safe.

    A fresh process would take longer to load than these jobs take. A worker of a list stays on
    its own core.
    """
    import multiprocessing
    from concurrent.futures import ProcessPoolExecutor

    alone = threading.active_count() == 1 and multiprocessing.parent_process() is None
    cores = len(os.sched_getaffinity(0)) if sys.platform == "linux" and alone else 1
    if min(cores, len(jobs)) < 2:
        return list(map(work, jobs))
    with ProcessPoolExecutor(min(cores, len(jobs)), multiprocessing.get_context("fork")) as pool:
        return list(pool.map(work, jobs))
