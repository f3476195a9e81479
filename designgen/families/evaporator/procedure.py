"""Sizing an evaporator, from its task to its outcome."""

from __future__ import annotations

from dataclasses import replace

from designgen.basis.conditions import Notes
from designgen.codes.chamber import WATER_DENSITY
from designgen.design import Chapter, DesignResult, SubPackage, sub_package_checks
from designgen.families.evaporator import overview, report, warnings, working
from designgen.families.evaporator.basis import design_basis
from designgen.families.evaporator.chambers import working_chambers
from designgen.families.evaporator.condenser import barometric_condenser
from designgen.families.evaporator.search import Selection, select
from designgen.families.evaporator.task import EvaporatorTask
from designgen.families.evaporator.unit import Unit
from designgen.families.fixed import nested, solve_as_fixed
from designgen.families.insulation import insulate
from designgen.families.limits_of_use import Specified
from designgen.families.review import reviewed
from designgen.mechanical.loads import Masses, weigh
from designgen.mechanics.quantities import GRAVITY
from drawings.language import Amount, Text, Units
from geometry.apparatus import Apparatus
from geometry.place import VERTICAL

_FREED = (
    ("chamber.thickness", "chamber.tubesheet_thickness", "separator.thickness"),
    ("separator.diameter", "separator.height"),
    ("construction.tube_count", "chamber.diameter"),
    ("construction.tube_length", "construction.tube_diameter", "construction.tube_wall"),
)


def _masses(unit: Unit, apparatus: Apparatus) -> Masses:
    water = (unit.volume + unit.calandria.steam_volume / 1e9) * WATER_DENSITY
    masses = weigh(apparatus, unit.liquor * unit.effect.heating.liquid.density, water, 0.0)
    if not unit.apart:
        return masses
    states = zip(
        masses.support_loads,
        (masses.empty, masses.operating, masses.flooded),
        unit.apart,
        strict=True,
    )
    loads = {
        state: [float(round(GRAVITY * m / 4)) for m in (whole - heater, heater) for _ in range(4)]
        for state, whole, heater in states
    }
    return replace(masses, support_loads=loads)


def _result(selection: Selection, unit: Unit, shared: Notes) -> DesignResult:
    plant = selection.plant
    effect = unit.effect
    notes = Notes(list(shared.defaults), list(shared.warnings))
    train, basis, duty = plant.train, plant.train.basis, plant.train.basis.duty
    working_chambers(effect, notes)
    insulation, insulating = insulate(
        basis.task.insulation, effect.heating.steam.temperature, notes
    )
    condensing, condenser = barometric_condenser(train, notes) or (None, None)
    built = unit.builder.finish(VERTICAL, basis.task.document.language)
    masses, steam = _masses(unit, built.apparatus), train.effects[0].steam_flow
    loads = masses.section()
    if unit.apart:
        loads.note(Text("Supports 1 to 4 are the separator's, and 5 to 8 the heater's."))
    results = {
        "type": train.tubing.type,
        "effect": effect.number,
        "evaporated_kg_s": duty.evaporated,
        "product_kg_s": duty.flow - duty.evaporated,
        "steam_kg_s": steam,
        "steam_economy": duty.evaporated / steam,
        "tube_count": unit.calandria.layout.count,
        "chamber_diameter_mm": unit.calandria.layout.bore,
        "effects": list(map(report.effect_results, plant.units)),
        "total_mass_kg": plant.mass,
        **({"condenser": condenser} if condenser else {}),
        "insulation_mm": insulation,
        **masses.results(),
        "as_fixed": nested(report.chosen(selection)),
    }
    last = [condensing] if effect.number in (1, duty.effects) else []
    result = DesignResult(
        name=Text("Evaporator"),
        apparatus=built.apparatus,
        walls=built.walls,
        results=results,
        summary=(
            Text(
                "Effect {number} of {count}: {size}, {tubes} of them",
                number=effect.number,
                count=duty.effects,
                size=train.tubing.name,
                tubes=results["tube_count"],
            ),
            Text(
                "Surface {area}, of which {required} are required; boils at {boiling}",
                area=Amount(round(unit.area, 1), Units.M2),
                required=Amount(round(train.area, 1), Units.M2),
                boiling=Amount(round(effect.heating.boiling, 1), Units.CELSIUS),
            ),
            Text(
                "{water} of water evaporated by {steam} of steam",
                water=Amount(duty.evaporated, Units.KG_PER_S),
                steam=Amount(steam, Units.KG_PER_S),
            ),
        ),
        characteristics=report.characteristics(unit, masses),
        data_sheet=(report.data_sheet(unit, insulation),),
        inputs=(report.inputs(basis), notes.section()),
        process=(
            overview.effects(train, condenser),
            overview.alternatives(selection),
            working.balance(train, effect),
            working.heat_transfer(train, effect),
            *unit.process,
            *filter(None, [*last, insulating]),
        ),
        strength=(Chapter(unit.chambers.pressures), *built.chapters),
        loads=loads,
        requirements=warnings.requirements(unit, insulation),
        not_checked=warnings.not_checked(unit),
        warnings=(*notes.warnings, *warnings.warnings(basis, unit)),
    )
    steels = {
        "construction.material": basis.metal.steel,
        "construction.tube_material": basis.tube_metal.steel,
    }
    chambers = (unit.chambers.body, unit.chambers.steam)
    return reviewed(result, Specified(basis.task.construction, basis.metal, steels, chambers))


def size_evaporator(task: EvaporatorTask, notes: Notes) -> DesignResult:
    basis = design_basis(task, notes)
    selection = solve_as_fixed(
        task,
        lambda each, lenient: select(replace(basis, task=each), lenient),
        report.chosen,
        _FREED,
        notes,
    )
    if selection.plant.train.tubing.forced:
        notes.take("construction.circulation_velocity", task.construction)
    first, *rest = (_result(selection, unit, notes) for unit in selection.plant.units)
    sub_packages = tuple(
        SubPackage(f"effect-{n}", "evaporator", Text("Effect {number}", number=n), result)
        for n, result in enumerate(rest, 2)
    )
    if not sub_packages:
        return first
    further = (
        Text("{key}: {fault}", key=a.label, fault=w)
        for a in sub_packages
        for w in a.result.warnings
        if w not in first.warnings
    )
    return replace(
        first,
        sub_packages=sub_packages,
        process=(*first.process, sub_package_checks(sub_packages)),
        warnings=(*first.warnings, *further),
        # The first effect is the hottest, so its demand covers those of the others.
        confirmations=next(filter(None, (each.confirmations for each in (first, *rest))), ()),
    )
