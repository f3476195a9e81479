"""Small tasks, and ways to read their designs, for the tests of the design basis."""

import re
import tomllib

import designgen

MANHOLE = {"service": "Manhole", "dn": 400, "location": "top", "blind": True}
INLET = {"service": "Inlet", "dn": 100, "location": "top"}


def vessel_task(construction=None, nozzles=(), **service):
    size = {"diameter": "1000 mm", "length": "3000 mm"}
    return {
        "kind": "vessel",
        "service": service,
        "construction": size | (construction or {}),
        "nozzle": list(nozzles),
    }


def vessel(construction=None, nozzles=(), **service):
    return designgen.size(vessel_task(construction, nozzles, **service))


def exchanger(hot, cold, **construction):
    task = {"kind": "exchanger", "hot": hot, "cold": cold, "construction": construction}
    return designgen.size(task)


def space(design, table):
    return next(each for each in design.results["spaces"] if each["table"] == table)


def failed(design):
    return [check["name"] for check in design.to_dict()["checks"] if not check["passed"]]


def materials(design, kind):
    return {part["material"] for part in design.to_dict()["parts"] if part["type"] == kind}


def demands(design):
    return " ".join(design.to_dict()["demands"])


def following_advice(task, design):
    """The task with the change that the design's warnings say would pass."""
    advice = next(w for w in design.warnings if w.startswith("This would pass"))
    changes = re.search(r": (.*)\.$", advice)[1].replace(", ", "\n")
    for table, keys in tomllib.loads(changes).items():
        task = task | {table: task[table] | keys}
    return task
