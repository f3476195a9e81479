"""Designs seeded duties of every kind, and inspects the packages of the first that get a design.

Usage: python -m tests.random_duties [--sizings 1000] [--packages 100] [--first 0] [--keep DIR]
"""

import argparse
import os
import tempfile
import traceback
from collections import Counter
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

import designgen
from designgen.report.verdict import failures
from tests.duties import KINDS, duty

LEAST_DESIGNED = 0.9


def try_duty(kind, seed, folder=None):
    """Return `designed` with the mass, or `refused` with the cause. A fault raises."""
    try:
        design = designgen.size(duty(kind, seed))
    except designgen.TaskError as error:
        return "refused", " ".join(error.faults)
    assert design.passed, failures(design)
    design.to_json()  # refuses a NaN
    if folder:
        from tests.inspection import inspect  # loads the CAD kernel

        designgen.write_package(design, folder)
        inspect(design, folder)
    return "designed", f"{design.mass_kg:.0f} kg"


def _attempt(job):
    try:
        return try_duty(*job)
    except Exception:
        return "faulty", traceback.format_exc(limit=-2)


def run(sizings, packages, first, root):
    kinds, ends = list(KINDS), {}
    duties = [(kinds[n % len(kinds)], first + n // len(kinds)) for n in range(sizings)]

    def attempt(jobs):
        for (kind, seed, folder), (end, remark) in zip(jobs, pool.map(_attempt, jobs), strict=True):
            ends[kind, seed] = end
            print(kind, seed, "package" if folder else "sizing", end, remark, flush=True)

    with ProcessPoolExecutor() as pool:
        attempt([(kind, seed, None) for kind, seed in duties])
        designed = [each for each in duties if ends[each] == "designed"]
        attempt([(kind, seed, root / f"{kind}-{seed}") for kind, seed in designed[:packages]])
    for kind in kinds:
        tally = Counter(end for (each, _), end in ends.items() if each == kind)
        print(kind, *(f"{end} {tally[end]}" for end in ("designed", "refused", "faulty")))
    return "faulty" not in ends.values() and len(designed) >= LEAST_DESIGNED * sizings


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--sizings", type=int, default=1000)
    parser.add_argument("--packages", type=int, default=100)
    parser.add_argument("--first", type=int, default=0, help="the first seed")
    parser.add_argument("--keep", type=Path, help="a folder to keep the packages in")
    given = parser.parse_args()
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    with tempfile.TemporaryDirectory() as temporary:
        sound = run(given.sizings, given.packages, given.first, given.keep or Path(temporary))
    raise SystemExit(not sound)


if __name__ == "__main__":
    main()
