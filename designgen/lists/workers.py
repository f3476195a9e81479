"""Running jobs on the local cores or a Dask cluster, a few at a time to keep memory level."""

from __future__ import annotations

import itertools
import multiprocessing
import os
import shutil
import tempfile
from collections.abc import Generator, Iterable, Iterator
from concurrent.futures import FIRST_COMPLETED, Future, ProcessPoolExecutor, wait
from concurrent.futures.process import BrokenProcessPool
from contextlib import AbstractContextManager, closing
from dataclasses import dataclass
from typing import TypeVar

from designgen.cores import follow_parent
from designgen.lists.cluster import on_cluster
from designgen.lists.jobs import Job, Result, died, work

K = TypeVar("K")


def local_cores() -> int:
    """Return the number of cores that this process may use."""
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def _prepare(scratch: str) -> None:
    """A worker's temporary files go into `scratch`, which the last process to end removes."""
    tempfile.tempdir = scratch
    follow_parent(lambda: shutil.rmtree(scratch, ignore_errors=True))


def _pool(scratch: str) -> ProcessPoolExecutor:
    return ProcessPoolExecutor(1, multiprocessing.get_context("spawn"), _prepare, (scratch,))


def _locally(jobs: Iterator[tuple[K, Job]], count: int) -> Generator[tuple[K, Result]]:
    """Each worker is a pool of its own, so that its death is known to be one job's."""
    running: dict[Future[Result], tuple[ProcessPoolExecutor, K, Job, bool]] = {}
    pools = list[ProcessPoolExecutor]()
    others = set(multiprocessing.active_children())
    scratch = tempfile.TemporaryDirectory(prefix="designgen-", ignore_cleanup_errors=True)

    def start(pool: ProcessPoolExecutor | None, key: K, job: Job, again: bool = False) -> None:
        if pool is None:
            pools.append(pool := _pool(scratch.name))
        try:
            future = pool.submit(work, job)
        except BrokenProcessPool as error:  # the worker died between two jobs
            (future := Future()).set_exception(error)
        running[future] = pool, key, job, again

    try:
        for key, job in itertools.islice(jobs, count):
            start(None, key, job)
        while running:
            for future in wait(running, return_when=FIRST_COMPLETED).done:
                pool, key, job, again = running.pop(future)
                broken = isinstance(future.exception(), BrokenProcessPool)
                if broken and not again:
                    start(None, key, job, again=True)
                    continue
                for following in itertools.islice(jobs, 1):
                    start(None if broken else pool, *following)
                yield key, died(job) if broken else future.result()
    finally:
        for child in set(multiprocessing.active_children()) - others if running else ():
            child.kill()
        for pool in pools:
            pool.shutdown()
        scratch.cleanup()


@dataclass(frozen=True)
class Workers:
    """The place where jobs run: some local processes, or a Dask cluster."""

    count: int | None = None
    scheduler: str | None = None

    def run(
        self, jobs: Iterable[tuple[K, Job]]
    ) -> AbstractContextManager[Iterator[tuple[K, Result]]]:
        """Run the jobs, and give each result with its job's key as soon as it is ready."""
        if self.scheduler:
            return closing(on_cluster(iter(jobs), self.scheduler))
        return closing(_locally(iter(jobs), self.count or local_cores()))
