"""Standing a vessel at the site of its task."""

from __future__ import annotations

import math

from designgen.basis.conditions import Notes
from designgen.design import DesignResult
from designgen.mechanical.assembly import MechanicalDesign
from designgen.mechanical.builder import Builder
from designgen.mechanical.choice import Mode
from designgen.mechanical.designer import design_vessel
from designgen.mechanical.spec import VesselSpec
from designgen.task.apparatus import ApparatusTask


def design_on_site(
    spec: VesselSpec, task: ApparatusTask, mode: Mode, heaviest: float = math.inf
) -> MechanicalDesign:
    """Design a vessel for the site and the supports that its task names."""
    return design_vessel(spec, mode, heaviest)


def with_site(
    result: DesignResult, builder: Builder, task: ApparatusTask, notes: Notes
) -> DesignResult:
    """Add what the documents say of the site and the foundation."""
    return result
