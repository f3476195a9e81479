"""Sizing a stirred vessel, from its task to its outcome."""

from __future__ import annotations

from dataclasses import replace

from designgen.basis.conditions import Notes
from designgen.codes.chamber import WATER_DENSITY
from designgen.design import Chapter, DesignResult
from designgen.families.fixed import nested, solve_as_fixed
from designgen.families.insulation import insulate
from designgen.families.limits_of_use import Specified
from designgen.families.review import reviewed
from designgen.families.stirred import plots, report, warnings
from designgen.families.stirred.basis import INTENSITIES, design_basis
from designgen.families.stirred.search import select
from designgen.families.stirred.task import StirredTask
from designgen.mechanical.loads import weigh
from drawings.language import Text, Units
from geometry.place import VERTICAL

_FREED = (
    ("construction.shell_thickness", "construction.jacket_thickness", "shaft.diameter"),
    ("construction.diameter",),
    ("agitator.speed",),
    ("agitator.diameter", "agitator.count"),
)


def size_stirred(task: StirredTask, notes: Notes) -> DesignResult:
    basis, operation = design_basis(task, notes), task.operation
    derived = operation.flow and (
        operation.residence_time
        or operation.cycle_time
        or (task.reaction and task.reaction.rate_constant)
    )
    selection = solve_as_fixed(
        task,
        lambda each, lenient: select(replace(basis, task=each), lenient),
        report.chosen,
        (*_FREED, ("operation.volume",) * bool(derived)),
        notes,
    )
    unit, shape, agitator = selection.unit, selection.unit.envelope.shape, task.agitator
    if not (agitator.speed or agitator.power_per_volume or agitator.blend_time or agitator.solids):
        why = Text(
            "usual for the purpose; less if the tips would be too fast or the vortex too deep"
        )
        notes.default(
            "agitator.power_per_volume", None, INTENSITIES[basis.purpose], why, Units.W_PER_M3
        )
    insulation, insulating = insulate(task.insulation, shape.hottest_wall, notes)
    built = unit.builder.finish(VERTICAL, task.document.language)
    around = unit.utility_volume * (shape.utility.density if shape.device else 0.0)
    masses = weigh(
        built.apparatus,
        shape.charge.volume * shape.chamber.density + around,
        (unit.volume + unit.utility_volume) * WATER_DENSITY,
        0.0,
    )
    result = DesignResult(
        name=Text("Stirred reactor") if task.reaction else Text("Stirred vessel"),
        apparatus=built.apparatus,
        walls=built.walls,
        results={
            **report.results(unit),
            "insulation_mm": insulation,
            **masses.results(),
            "as_fixed": nested(report.chosen(selection)),
        },
        summary=tuple(report.summary(unit)),
        characteristics=report.characteristics(unit, masses),
        data_sheet=tuple(report.data_sheet(unit, insulation)),
        inputs=(report.inputs(basis), notes.section()),
        process=(
            report.alternatives(selection),
            *unit.trial.sections,
            plots.vibration(unit.cover.drive),
            *filter(None, [insulating]),
        ),
        strength=(Chapter(shape.pressures), *built.chapters),
        loads=masses.section(),
        requirements=tuple(warnings.requirements(unit, insulation)),
        not_checked=tuple(warnings.not_checked(unit)),
        warnings=(*notes.warnings, *warnings.warnings(unit)),
    )
    chambers = [shape.chamber, *([shape.utility] if shape.device else [])]
    steels = {"construction.material": basis.metal.steel, "shaft.material": basis.shaft_steel}
    return reviewed(result, Specified(task.construction, basis.metal, steels, chambers))
