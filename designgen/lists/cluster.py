"""Running jobs on a Dask cluster, and noticing when the cluster can do no more."""

from __future__ import annotations

import importlib.util
import itertools
import logging
import time
from collections.abc import Generator, Iterator
from concurrent.futures import CancelledError
from contextlib import suppress
from typing import TYPE_CHECKING, TypeVar

from designgen.errors import TaskError
from designgen.lists.jobs import Job, Result, died, work
from drawings.language import Text

if TYPE_CHECKING:
    from distributed import Client, Future

K = TypeVar("K")
CONNECTING = 15
"""Seconds to wait for a scheduler. Its first worker gets four times as long."""
PATIENCE = 30
"""Seconds to wait for a scheduler that falls silent, or for a worker after the last one died."""
_POLLING = 0.1


class ClusterLost(TaskError):
    """The cluster stopped working during a run. The results that came before are good."""


def _connect(address: str) -> Client:
    if not importlib.util.find_spec("distributed"):
        raise TaskError(Text('A cluster needs an extra: pip install "designgen[cluster]".'))
    import distributed

    # They would log a traceback for a lost connection, which is reported here in a sentence.
    for name in ("distributed.client", "distributed.batched", "distributed.core", "tornado"):
        logging.getLogger(name).setLevel(logging.CRITICAL)
    try:
        return distributed.Client(address, timeout=CONNECTING, set_as_default=False)
    except (OSError, ValueError) as error:
        raise TaskError(
            Text("No scheduler answers at {address}: {cause}.", address=address, cause=str(error))
        ) from error


def _scheduler_lost(address: str) -> ClusterLost:
    return ClusterLost(Text("The scheduler at {address} has stopped answering.", address=address))


def _worker_count(client: Client, address: str) -> int:
    if client.status != "running":
        raise _scheduler_lost(address)
    try:
        return len(client.nthreads(callback_timeout=PATIENCE))
    except (OSError, CancelledError, RuntimeError) as error:
        raise _scheduler_lost(address) from error


def _result(future: Future[Result], job: Job, address: str) -> Result | None:
    """None if the result was lost with its worker. The scheduler then has it worked again."""
    import distributed

    try:
        result: Result = future.result(timeout=PATIENCE)
    except distributed.KilledWorker:
        return died(job)
    except TimeoutError:
        return None
    except Exception as error:
        _worker_count(future.client, address)  # a dead scheduler is the better explanation
        raise ClusterLost(
            Text(
                "The cluster failed: {cause}. Every worker needs this designgen; a rerun "
                "goes on from here.",
                cause=repr(error),
            )
        ) from error
    return result


def _work_all(
    client: Client, jobs: Iterator[tuple[K, Job]], address: str
) -> Iterator[tuple[K, Result]]:
    running: dict[Future[Result], tuple[K, Job]] = {}
    last_worker_seen = time.monotonic()
    while True:
        if workers := _worker_count(client, address):
            last_worker_seen = time.monotonic()
        for key, job in itertools.islice(jobs, max(0, 2 * max(workers, 1) - len(running))):
            try:
                running[client.submit(work, job, pure=False)] = key, job
            except Exception:
                _worker_count(client, address)  # Dask has no one exception for a closed client
                raise
        if not running:
            return
        if time.monotonic() - last_worker_seen > PATIENCE and not workers:
            raise ClusterLost(
                Text("The scheduler at {address} has lost its last worker.", address=address)
            )
        if not (finished := [future for future in running if future.done()]):
            time.sleep(_POLLING)
        for future in finished:
            if result := _result(future, running[future][1], address):
                key, _ = running.pop(future)
                future.release()
                yield key, result


def on_cluster(jobs: Iterator[tuple[K, Job]], address: str) -> Generator[tuple[K, Result]]:
    """Run the jobs on a cluster, whose scheduler gives a dead worker's jobs to the others."""
    client = _connect(address)
    try:
        deadline = time.monotonic() + 4 * CONNECTING
        while not _worker_count(client, address):
            if time.monotonic() > deadline:
                raise TaskError(Text("The scheduler at {address} has no workers.", address=address))
            time.sleep(_POLLING)
        yield from _work_all(client, jobs, address)
    finally:
        with suppress(TimeoutError):  # a silent scheduler does not answer a farewell either
            client.close(timeout=CONNECTING)
