"""Sizing a column, from its task to its outcome."""

from __future__ import annotations

from designgen.basis.conditions import Notes
from designgen.calc.record import PROCESS, Section
from designgen.design import Chapter, DesignResult, sub_package_checks
from designgen.families.column import data_sheet, plots, report, warnings
from designgen.families.column.arrangement import working_chamber
from designgen.families.column.basis import duties
from designgen.families.column.settling import find_column
from designgen.families.column.task import ColumnTask
from designgen.families.column.trays import Trays
from designgen.families.fixed import nested
from designgen.families.insulation import insulate
from designgen.families.limits_of_use import Specified
from designgen.families.review import reviewed
from drawings.language import Text
from geometry.place import VERTICAL


def size_column(task: ColumnTask, notes: Notes) -> DesignResult:
    selection = find_column(task, notes)
    unit, internals = selection.unit, selection.unit.internals
    basis, separation = unit.basis, unit.basis.separation
    working_chamber(internals, notes)  # for the defaults that it notes
    report.note_defaults(unit, notes)
    insulation, insulating = insulate(task.insulation, unit.bottom_temperature, notes)
    heat = Section(Text("Heat balance"), case=PROCESS)
    heats = duties(heat, separation, unit.bottom_temperature, basis.loss)
    plant, around = None, []
    if task.auxiliaries:
        # These load the exchanger engine, which most columns do without.
        from designgen.families.column.auxiliaries import design_auxiliaries
        from designgen.families.column.flow_diagram import flow_diagram

        plant = design_auxiliaries(unit, task.auxiliaries, heats[1], notes)
        lines = (line.section for line in plant.lines)
        around = [flow_diagram(plant), *lines, sub_package_checks(plant.sub_packages)]
    built = unit.builder.finish(VERTICAL, task.document.language)
    masses = report.masses(unit, built.apparatus)
    result = DesignResult(
        name=Text("Distillation column"),
        apparatus=built.apparatus,
        walls=built.walls,
        results={
            **report.results(unit, heats),
            **(plant.results() if plant else {}),
            "insulation_mm": insulation,
            **masses.results(),
            "as_fixed": nested(report.chosen(selection)),
        },
        summary=report.summary(unit, built.apparatus),
        characteristics=data_sheet.characteristics(unit, masses),
        data_sheet=tuple(data_sheet.tables(unit, heats)),
        inputs=(data_sheet.inputs(basis), notes.section()),
        process=(
            separation.section,
            plots.diagrams(separation),
            heat,
            report.alternatives(selection),
            *internals.sections,
            *([plots.windows(internals)] if isinstance(internals, Trays) else []),
            *around,
            *filter(None, [insulating]),
        ),
        strength=(Chapter(unit.pressures), Chapter(unit.tower.section()), *built.chapters),
        loads=report.loads(unit, masses),
        requirements=tuple(warnings.requirements(unit)),
        not_checked=tuple(warnings.not_checked()),
        warnings=(*notes.warnings, *warnings.warnings(unit)),
        sub_packages=tuple(plant.sub_packages) if plant else (),
    )
    steels = {"construction.material": basis.metal.steel}
    return reviewed(result, Specified(task.construction, basis.metal, steels, [unit.chamber]))
