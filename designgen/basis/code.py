"""The one place that picks the design code of a task."""

from __future__ import annotations

from designgen.codes.design_code import DesignCode
from designgen.codes.gost34233.code import GOST_34233
from designgen.task.model import Task


def code_for(task: Task) -> DesignCode:
    """Return the code to which a task is designed. GOST 34233 is the only one so far."""
    return GOST_34233
