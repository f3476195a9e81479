"""Sizing a column, from its task to its outcome."""

from __future__ import annotations

from functools import partial

from designgen.basis.conditions import Notes
from designgen.calc.record import PROCESS, Section
from designgen.design import DesignResult, sub_package_checks
from designgen.families.column import data_sheet, plots, report, warnings
from designgen.families.column.basis import duties
from designgen.families.column.layout import SPACES, working_chamber
from designgen.families.column.search import Selection
from designgen.families.column.settling import find_column
from designgen.families.column.task import ColumnTask
from designgen.families.column.trays import Trays
from designgen.families.fixed import nested
from designgen.families.own_nozzles import require_sound_nozzles
from designgen.families.pipeline import FamilyReport, Finished, result_of
from drawings.language import Text


def _report(selection: Selection, notes: Notes, finished: Finished) -> FamilyReport:
    unit, internals = selection.unit, selection.unit.internals
    basis, separation = unit.basis, unit.basis.separation
    heat = Section(Text("Heat balance"), case=PROCESS)
    heats = duties(heat, separation, unit.bottom_temperature, basis.loss)
    plant, around = None, []
    if basis.task.auxiliaries:
        # These load the exchanger engine, which most columns do without.
        from designgen.families.column.auxiliaries import design_auxiliaries
        from designgen.families.column.flow_diagram import flow_diagram

        plant = design_auxiliaries(unit, basis.task.auxiliaries, heats[1], notes)
        lines = (line.section for line in plant.lines)
        around = [flow_diagram(plant), *lines, sub_package_checks(plant.sub_packages)]
    return FamilyReport(
        name=Text("Distillation column"),
        results={**report.results(unit, heats), **(plant.results() if plant else {})},
        summary=report.summary(unit, finished.apparatus),
        characteristics=data_sheet.characteristics(unit, finished.masses),
        data_sheet=data_sheet.tables(unit, heats),
        inputs=data_sheet.inputs(basis),
        process=(
            separation.section,
            plots.diagrams(separation),
            heat,
            report.alternatives(selection),
            *internals.sections,
            plots.windows(internals) if isinstance(internals, Trays) else None,
            *around,
        ),
        requirements=warnings.requirements(unit),
        not_checked=warnings.not_checked(),
        warnings=warnings.warnings(unit),
        as_fixed=nested(report.chosen(selection)),
        sub_packages=plant.sub_packages if plant else (),
    )


def size_column(task: ColumnTask, notes: Notes) -> DesignResult:
    """Design the column of a task, with its auxiliaries if it asks for them."""
    require_sound_nozzles(task, SPACES)
    selection = find_column(task, notes)
    unit = selection.unit
    working_chamber(unit.internals, notes)  # for the defaults that it notes
    report.note_defaults(unit, notes)
    insulated = (task.insulation, unit.bottom_temperature)
    return result_of(task, unit, notes, partial(_report, selection, notes), insulated)
