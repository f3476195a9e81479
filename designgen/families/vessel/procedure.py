"""Sizing a vessel, from its task to its outcome."""

from __future__ import annotations

import math
from functools import partial

from designgen.basis.conditions import Notes
from designgen.codes.chamber import WATER_DENSITY
from designgen.design import Chapter, DesignResult
from designgen.families.insulation import insulate
from designgen.families.limits_of_use import Specified
from designgen.families.review import limits_at, reviewed
from designgen.families.vessel import report, warnings
from designgen.families.vessel.basis import design_basis
from designgen.families.vessel.fixed import as_fixed, flat_keys
from designgen.families.vessel.selection import given_keys, select
from designgen.families.vessel.task import VesselTask
from designgen.mechanical.allowable import allowable_pressure
from designgen.mechanical.builder import Proof
from designgen.mechanical.loads import weigh, with_outside_loads
from drawings.language import Amount, Text, Units
from geometry.parts.attachments import Leg, Lug
from geometry.place import HORIZONTAL, VERTICAL


def size_vessel(task: VesselTask, notes: Notes) -> DesignResult:
    basis = design_basis(task, notes)
    wall_temperature = (
        basis.chamber.design_temperature
        if task.service.temperature is None
        else task.service.temperature
    )
    insulation, insulating = insulate(task.insulation, wall_temperature, notes)
    unit, search = select(basis, notes)
    envelope, chamber = unit.envelope, unit.chamber
    built = unit.builder.finish(VERTICAL if basis.vertical else HORIZONTAL, task.document.language)
    middle = (
        envelope.shell.length
        + (envelope.ends[1].capacity - envelope.ends[0].capacity)
        / (math.pi / 4 * envelope.shell.inner_diameter**2)
    ) / 2
    masses = weigh(
        built.apparatus,
        basis.fill * envelope.volume * chamber.density,
        envelope.volume * WATER_DENSITY,
        middle,
    )
    if loads := task.loads:
        floor = min(p.origin[2] for kind in (Lug, Leg) for _, _, p in built.apparatus.pieces(kind))
        moment = loads.bending_moment + loads.shear_force * (envelope.shell.length - floor)
        masses = with_outside_loads(masses, built.apparatus, loads.axial_force, moment)
    specified = Specified(task.construction, basis.metal, basis.steels_by_key, [chamber])
    proofs: list[Proof] = [*unit.builder.proofs, partial(limits_at, specified, built.apparatus)]
    allowable, governing = allowable_pressure(proofs, chamber)
    fixed = as_fixed(unit)
    given = given_keys(task)
    notes.defaults += [
        (key, value, Text("chosen by the search"))
        for key, value in flat_keys(fixed).items()
        if key not in given
    ]
    limit = Text(
        "Highest allowable pressure {pressure} ({governing})",
        pressure=Amount(allowable, Units.MPA_GAUGE),
        governing=governing,
    )
    envelope.main_size.pressures.note(
        Text(
            "{limit}. Every design check was repeated at rising pressure; working above the "
            "design pressure needs a new hydrotest.",
            limit=limit,
        )
    )
    results = {
        "orientation": "vertical" if basis.vertical else "horizontal",
        "volume_m3": envelope.volume,
        "diameter_mm": envelope.main_size.diameter,
        "length_mm": envelope.shell.length,
        "shell_thickness_mm": envelope.shell.thickness,
        "rings": unit.bays.count,
        "design_pressure_MPa": chamber.design_pressure,
        "test_pressure_MPa": chamber.test_pressure,
        "allowable_pressure_MPa": allowable,
        "allowable_pressure_governed_by": governing,
        "insulation_mm": insulation,
        **masses.results(),
        "as_fixed": fixed,
    }
    result = DesignResult(
        name=Text("Pressure vessel"),
        apparatus=built.apparatus,
        walls=built.walls,
        results=results,
        summary=(
            Text(
                "{size}; volume {volume}",
                size=report.name_of(unit),
                volume=Amount(envelope.volume, Units.M3),
            ),
            limit,
        ),
        characteristics=report.characteristics(unit, masses, allowable),
        data_sheet=(report.data_sheet(unit, masses, governing, insulation),),
        inputs=(report.inputs(unit), notes.section()),
        process=(report.alternatives(unit, search), unit.capacity, *filter(None, [insulating])),
        strength=(Chapter(envelope.main_size.pressures), *built.chapters),
        loads=masses.section(),
        requirements=warnings.requirements(unit, insulation),
        not_checked=warnings.not_checked(unit),
        warnings=(*notes.warnings, *unit.warnings),
    )
    return reviewed(result, specified)
