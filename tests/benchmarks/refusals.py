"""The CPU time of a refusal against that of the design which its advice leads to.

Run: python -m tests.benchmarks.refusals (Linux).
"""

import multiprocessing
import time

import designgen
from tests.families import test_exchanger_refusals, test_refusals
from tests.families.test_refusal_work import CLOSE_TEMPERATURES, SLENDER_COLUMN
from tests.tasks import cooler, example

REFUSED = {
    "Stirred vessel of 12 m³ at 14 MPa": example(
        "jacketed-reactor", contents={"pressure": "14 MPa g"}, operation={"flow": "12 m3/h"}
    ),
    "Stirred vessel of 300 m³": example("jacketed-reactor", operation={"flow": "300 m3/h"}),
    "Vessel with a cone at 14 MPa": example("vacuum-settler", service={"pressure": "14 MPa g"}),
    "Vessel of 3000 m³": example("vacuum-settler", construction={"volume": "3000 m3"}),
    "Cooler of 5000 kg/s": cooler(hot={"flow": "5000 kg/s"}),
    "Cooler of 400 kg/s whose temperatures nearly meet": CLOSE_TEMPERATURES,
    "Evaporator of 300 kg/s": example("licl-evaporator", feed={"flow": "300 kg/s"}),
    "Column of 300 kg/s": example("benzene-toluene-column", feed={"flow": "300 kg/s"}),
    "Slender column in a wind of 3 kPa": SLENDER_COLUMN,
}


def timed(task):
    """Seconds of CPU, and the refusal if there is one."""
    start, message = time.process_time(), None
    try:
        designgen.size(task)
    except designgen.TaskError as error:
        message = str(error)
    return time.process_time() - start, message


def apart(task):
    """In a process of its own, so that no run gains from the caches of another."""
    with multiprocessing.get_context("fork").Pool(1) as pool:
        return pool.apply(timed, (task,))


if __name__ == "__main__":
    examples = ("jacketed-reactor", "vacuum-settler", "licl-evaporator", "benzene-toluene-column")
    for task in (cooler(), *map(example, examples)):
        designgen.size(task)  # loads each family's modules
    for name, task in REFUSED.items():
        refused, message = apart(task)
        tests = test_exchanger_refusals if task["kind"] == "exchanger" else test_refusals
        designed, still = apart(tests.followed(task, message))
        assert still is None, still
        print(f"| {name} | {refused:.1f} s | {designed:.1f} s | {refused / designed:.1f} |")
