"""Sizing a drum, from its task to its result."""

from functools import partial

from designgen.calc.record import Section, Table
from designgen.families.pipeline import FamilyReport, result_of
from designgen.families.search import Search
from designgen.families.wording import (
    NOT_CHECKED,
    PARAMETER_AND_VALUE,
    metal_rows,
    pressure_rows,
    welding_requirements,
)

from .layout import basis_of, design_drum


def _report(unit, finished):
    (chamber,), metal = unit.specified.chambers, unit.specified.metal
    rows = (*pressure_rows(chamber), *metal_rows(metal, finished.masses))
    return FamilyReport(
        name="Surge drum",
        results={"volume_m3": unit.builder.volume(chamber)},
        summary=[unit.shell.size],
        characteristics=Table("Characteristics", PARAMETER_AND_VALUE, rows),
        data_sheet=[],
        inputs=Section("Service"),
        process=[],
        requirements=welding_requirements(metal),
        not_checked=NOT_CHECKED,
    )


def size_drum(task, notes):
    search = Search(rank=lambda unit: (unit.builder.mass,))
    search.run((1200.0, 1400.0, 1600.0), partial(design_drum, task, *basis_of(task, notes)))
    return result_of(task, search.best, notes, partial(_report, search.best))
