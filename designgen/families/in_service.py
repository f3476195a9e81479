"""What the documents say of an apparatus in service."""

from __future__ import annotations

from designgen.basis.conditions import Notes
from designgen.design import DesignResult
from designgen.families.limits_of_use import Specified
from designgen.mechanical.builder import Builder
from designgen.task.apparatus import ApparatusTask


def in_service(
    result: DesignResult, builder: Builder, specified: Specified, task: ApparatusTask, notes: Notes
) -> DesignResult:
    """Add what follows from measured walls, cycles and the task's own notes."""
    return result
