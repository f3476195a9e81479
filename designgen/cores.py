"""Sharing the parts of one task among the cores."""

from __future__ import annotations

import os
import signal
import sys
import threading
from collections.abc import Callable, Sequence
from typing import TypeVar

T = TypeVar("T")
U = TypeVar("U")


def follow_parent(clean_up: Callable[[], object] = lambda: None) -> None:
    """Make this worker end when its parent does, and leave any interrupt to the parent."""
    import multiprocessing

    def watch() -> None:
        parent = multiprocessing.parent_process()
        assert parent
        parent.join()
        clean_up()
        os._exit(1)

    signal.signal(signal.SIGINT, signal.SIG_IGN)
    signal.signal(signal.SIGTERM, signal.SIG_DFL)
    threading.Thread(target=watch, daemon=True).start()


def spread(work: Callable[[T], U], jobs: Sequence[T]) -> list[U]:
    """Do the work on each job, in forks of this process where that is safe.

    A fresh process would take longer to load than these jobs take. A worker of a list stays on its
    own core.
    """
    import multiprocessing
    from concurrent.futures import ProcessPoolExecutor

    alone = threading.active_count() == 1 and multiprocessing.parent_process() is None
    cores = len(os.sched_getaffinity(0)) if sys.platform == "linux" and alone else 1
    if min(cores, len(jobs)) < 2:
        return list(map(work, jobs))
    forks = multiprocessing.get_context("fork")
    with ProcessPoolExecutor(min(cores, len(jobs)), forks, follow_parent) as pool:
        return list(pool.map(work, jobs))
