"""The one place that picks the design code of a task."""

from __future__ import annotations

from designgen.codes.design_code import DesignCode
from designgen.codes.gost34233.code import GOST_34233
from designgen.codes.measured import with_measured_walls
from designgen.task.measured import readings_of
from designgen.task.model import Task


def code_for(task: Task) -> DesignCode:
    """Return the code to which a task is designed. GOST 34233 is the only one so far."""
    readings = readings_of(task)
    return with_measured_walls(GOST_34233, readings.values()) if readings else GOST_34233
