"""Running jobs on the local cores or a Dask cluster, a few at a time to keep memory level."""

from __future__ import annotations

import importlib.util
import itertools
import multiprocessing
import os
import signal
from collections.abc import Generator, Iterable, Iterator
from concurrent.futures import FIRST_COMPLETED, Future, ProcessPoolExecutor, wait
from concurrent.futures.process import BrokenProcessPool
from contextlib import AbstractContextManager, closing
from dataclasses import dataclass
from typing import Any, TypeVar

from designgen.errors import TaskError
from designgen.lists.jobs import Job, Result, died, work
from drawings.language import Text

K = TypeVar("K")
CONNECTING = 15
"""Seconds to wait for a scheduler, and for its first worker."""


def local_cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def _prepare() -> None:
    """An interrupt is the parent's to handle."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)


def _pool() -> ProcessPoolExecutor:
    return ProcessPoolExecutor(1, multiprocessing.get_context("spawn"), _prepare)


def _locally(jobs: Iterator[tuple[K, Job]], count: int) -> Generator[tuple[K, Result]]:
    """Each worker is a pool of its own, so that its death is known to be one job's."""
    running: dict[Future[Result], tuple[ProcessPoolExecutor, K, Job, bool]] = {}
    pools = list[ProcessPoolExecutor]()
    others = set(multiprocessing.active_children())

    def start(pool: ProcessPoolExecutor | None, key: K, job: Job, again: bool = False) -> None:
        if pool is None:
            pools.append(pool := _pool())
        running[pool.submit(work, job)] = pool, key, job, again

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


def _on_cluster(jobs: Iterator[tuple[K, Job]], address: str) -> Generator[tuple[K, Result]]:
    """The scheduler gives a dead worker's jobs to the others."""
    if not importlib.util.find_spec("distributed"):
        raise TaskError(Text('A cluster needs an extra: pip install "designgen[cluster]".'))
    import distributed

    try:
        client = distributed.Client(address, timeout=CONNECTING, set_as_default=False)
    except (OSError, ValueError) as error:
        raise TaskError(
            Text("No scheduler answers at {address}: {cause}.", address=address, cause=str(error))
        ) from error
    with client:
        try:
            client.wait_for_workers(1, timeout=4 * CONNECTING)
        except TimeoutError as error:
            raise TaskError(
                Text("The scheduler at {address} has no workers.", address=address)
            ) from error
        running = dict[Any, tuple[K, Job]]()
        finished = distributed.as_completed(loop=client.loop)

        def top_up() -> None:
            wanted = 2 * max(len(client.nthreads()), 1)
            for key, job in itertools.islice(jobs, max(0, wanted - len(running))):
                finished.add(future := client.submit(work, job, pure=False))
                running[future] = key, job

        top_up()
        for future in finished:
            key, job = running.pop(future)
            try:
                result = future.result()
            except distributed.KilledWorker:
                result = died(job)
            except Exception as error:
                raise TaskError(
                    Text(
                        "The cluster failed: {cause}. Every worker needs this designgen; a rerun "
                        "goes on from here.",
                        cause=repr(error),
                    )
                ) from error
            future.release()
            top_up()
            yield key, result


@dataclass(frozen=True)
class Workers:
    count: int | None = None
    scheduler: str | None = None

    def run(
        self, jobs: Iterable[tuple[K, Job]]
    ) -> AbstractContextManager[Iterator[tuple[K, Result]]]:
        """Results come as they are ready, each with the key of its job."""
        if self.scheduler:
            return closing(_on_cluster(iter(jobs), self.scheduler))
        return closing(_locally(iter(jobs), self.count or local_cores()))
