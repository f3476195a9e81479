"""Sizing a heat exchanger, from its task to its outcome."""

from __future__ import annotations

from designgen.basis.conditions import Notes
from designgen.codes.chamber import WATER_DENSITY
from designgen.design import Chapter, DesignResult
from designgen.families.exchanger import data_sheet, report, warnings
from designgen.families.exchanger.advice import new_duty
from designgen.families.exchanger.balance import missing_keys
from designgen.families.exchanger.existing import rated_duty
from designgen.families.exchanger.plots import duty_diagram, profile
from designgen.families.exchanger.refusal import nearest_or_refusal
from designgen.families.exchanger.second_opinion import second_opinion
from designgen.families.exchanger.selection import bases_by_type, search_types
from designgen.families.exchanger.task import ExchangerTask
from designgen.families.review import reviewed
from designgen.mechanical.loads import weigh


def size_exchanger(task: ExchangerTask, notes: Notes) -> DesignResult:
    missing = missing_keys(task)
    existing = len(missing) > 1
    duty = rated_duty(task, missing, notes) if existing else new_duty(task, notes)
    tried = search_types(bases_by_type(task, duty, existing, notes))
    selection = (
        tried.selection(tried.winner) if tried.winner else nearest_or_refusal(task, tried, notes)
    )
    unit, thermal = selection.unit, selection.unit.thermal
    built = unit.builder.finish(unit.basis.style.frame, task.document.language)
    masses = weigh(built.apparatus, unit.contents, sum(unit.volumes) * WATER_DENSITY, unit.middle)
    duty.section.entries.append(duty_diagram(duty))
    if len(duty.zones) == 1 and not duty.changes_phase:
        thermal.section.entries.append(profile(thermal.rating_inputs, thermal.sizes))
    opinion = second_opinion(thermal)
    report.note_choices(unit, notes)
    result = DesignResult(
        name=report.name_of(unit),
        apparatus=built.apparatus,
        walls=built.walls,
        results=report.results(selection) | (opinion.results if opinion else {}) | masses.results(),
        summary=report.summary(unit),
        characteristics=data_sheet.characteristics(unit, masses),
        data_sheet=data_sheet.tables(unit),
        inputs=(data_sheet.streams(duty), notes.section()),
        process=(
            duty.section,
            report.alternatives(selection),
            thermal.section,
            *([opinion.section] if opinion else []),
        ),
        strength=(Chapter(unit.pressures), *built.chapters),
        loads=masses.section(),
        requirements=warnings.requirements(unit),
        not_checked=warnings.not_checked(unit),
        warnings=(
            *notes.warnings,
            *warnings.warnings(unit),
            *(opinion.warnings if opinion else ()),
        ),
    )
    return reviewed(result, unit.specified)
