"""A vessel's service: what it holds, in which phase, and the pressure space that follows."""

from __future__ import annotations

from dataclasses import replace

from designgen.basis import inventory
from designgen.basis.chambers import pressure_chamber
from designgen.basis.conditions import Notes, refuse
from designgen.basis.fluids import GAS_DENSITY, check_contents
from designgen.basis.inventory import Inventory
from designgen.codes.chamber import Chamber
from designgen.errors import TaskError
from designgen.families.insulation import insulate
from designgen.families.vessel.task import ServiceTable, VesselTask
from designgen.families.wording import significant
from designgen.properties.curves import KELVIN
from designgen.properties.names import find_fluid
from designgen.properties.substances import GAS_CONSTANT, Span, Substance, substance
from designgen.rules.contents import Contents
from designgen.rules.phases import frozen
from designgen.rules.pressures import AMBIENT, ATMOSPHERE, SHUT_IN, SHUT_IN_UNINSULATED
from drawings.language import Amount, Text, Units

ROUNDED_PRESSURE = 8.0
"""A gas that is usually stored liquid is taken as liquid within this many K of its boiling point,
since its working pressure and temperature are seldom given for the same day."""


def _require_conditions(service: ServiceTable) -> None:
    if service.pressure is None:
        if service.design_pressure is None:
            raise refuse(
                "service.design_pressure", Text("Give this key, or the working `pressure`.")
            )
        if service.design_pressure < ATMOSPHERE:
            fault = Text('For a vacuum write "0 MPa g" here, and give `external_pressure`.')
            raise refuse("service.design_pressure", fault)
    if service.temperature is None and service.design_temperature is None:
        fault = Text("Give this key, or the working `temperature`.")
        raise refuse("service.design_temperature", fault)


def _substance(service: ServiceTable) -> Substance | None:
    if named := find_fluid(service.fluid or ""):
        return substance(named)
    if service.fluid and not service.density:
        hint = Text(
            "Unknown fluid “{name}”. `designgen list fluids` shows the names; for any other, give "
            "`service.density`.",
            name=service.fluid,
        )
        raise refuse("service.fluid", hint)
    return None


def _holds_liquid(
    service: ServiceTable, pure: Substance, pressure: float, working: float, notes: Notes
) -> bool:
    """Refuse contents that would freeze or boil, and return whether they are liquid."""
    phase, temperature = service.phase, service.temperature
    coldest = min(AMBIENT, working) if temperature is None else working
    if service.density and not phase:
        is_dense = service.density >= GAS_DENSITY and coldest < pure.critical_temperature
        phase = "liquid" if is_dense and pure.name != "steam" else None if is_dense else "gas"
    boiling = pure.boiling_point(pressure)
    is_liquefiable = (
        pure.boiling_point(ATMOSPHERE) < AMBIENT and coldest < pure.critical_temperature
    )
    if temperature is None:
        if phase != "gas" and (fault := frozen(pure, working)):
            raise refuse("service.design_temperature", fault)
        if not phase and is_liquefiable and coldest > boiling + ROUNDED_PRESSURE:
            check_contents("service.fluid", pure, pressure, coldest, notes, may_be_gas=True)
            return False
        is_usually_liquid = coldest < pure.critical_temperature and pure.name != "steam"
        return phase == "liquid" if phase else is_usually_liquid
    if phase != "gas" and is_liquefiable and abs(temperature - boiling) <= ROUNDED_PRESSURE:
        return True
    key = "service.temperature"
    return (
        check_contents(key, pure, pressure, temperature, notes, phase=phase, may_be_gas=True)
        == "liquid"
    )


def _density(pure: Substance, pressure: float, coldest: float, notes: Notes) -> float:
    """Return the contents' density in kg/m³ at its highest: cold, and liquid if it can be."""
    t = max(coldest, pure.melting_point + 2)
    if t < pure.boiling_point(pressure):
        try:
            density = float(pure.curve("density", "liquid", pressure, Span(t, t, t, t))(t))
        except TaskError as error:
            raise refuse(
                "service.density",
                Text("There are no data for liquid {fluid} here: give this key.", fluid=pure.name),
            ) from error
        why = Text("liquid at {temperature}", temperature=Amount(float(round(t)), Units.CELSIUS))
    else:
        density = pressure * pure.molar_mass / (GAS_CONSTANT * (t + KELVIN))
        why = Text("ideal gas at the design pressure")
    return notes.default("service.density", None, significant(density, 4), why, Units.KG_PER_M3)


def _inventory(
    service: ServiceTable, pure: Substance | None, working: float, notes: Notes
) -> Inventory:
    """Without working conditions, the design ones stand for the worst of them."""
    coldest = min(AMBIENT, working)
    lowest = coldest if service.temperature is None else working
    held = Inventory(Contents("–"), service.pressure, lowest, working)
    if not service.fluid:
        notes.warnings.append(
            Text(
                "No fluid is named, so its vapour pressure, the vacuum that it may leave and its "
                "attack on the steel are not checked. Give `service.fluid`."
            )
        )
        return held
    pressure = service.pressure or service.design_pressure
    assert pressure
    held = replace(held, contents=inventory.describe(pure.name if pure else service.fluid, pure))
    if pure:
        is_liquid = _holds_liquid(service, pure, pressure, working, notes)
    elif pure := inventory.known_or_like(service.fluid, None):
        is_dense = (service.density or 0.0) >= GAS_DENSITY
        is_liquid = service.phase == "liquid" if service.phase else is_dense
    else:
        return held
    if not is_liquid:
        vacuum = inventory.vacuum_of_vapour(pure, pressure, working, coldest)
        return replace(held, shutdown_vacuum=vacuum, condenses_at=pure.boiling_point(ATMOSPHERE))
    hottest = min(working, pure.critical_temperature - 1)
    if service.pressure is None:  # it may stand under no more than its own vapour
        pressure = max(pure.vapour_pressure(max(hottest, pure.melting_point + 1)), ATMOSPHERE)
    return replace(
        held,
        liquid=inventory.volatility(pure.name, pure),
        shutdown_vacuum=inventory.vacuum_over_liquid(pure, pressure, hottest, coldest),
        condenses_at=pure.boiling_point(ATMOSPHERE),
    )


def vessel_chamber(task: VesselTask, notes: Notes) -> Chamber:
    """Return the vessel's space. Its liquid may reach a design temperature that the task gives."""
    service = task.service
    _require_conditions(service)
    working = service.design_temperature if service.temperature is None else service.temperature
    assert working is not None
    pure = _substance(service)
    is_insulated = (
        "insulation" in task.model_fields_set
        or working < 0
        or (service.temperature is not None and insulate(task.insulation, working, Notes())[0] > 0)
    )
    chamber = pressure_chamber(
        "service",
        Text("Vessel"),
        service,
        _inventory(service, pure, working, notes),
        service.density or 0.0,
        notes,
        task,
        warms_to=SHUT_IN if is_insulated else SHUT_IN_UNINSULATED,
        stored_at=service.design_temperature,
    )
    if service.density:
        return chamber
    if pure is None:
        water = find_fluid(notes.default("service.fluid", None, "water", Text("no fluid is named")))
        assert water
        pure = substance(water)
    pressure = 1e6 * chamber.design_pressure + ATMOSPHERE
    return replace(
        chamber, medium=pure.name, density=_density(pure, pressure, min(AMBIENT, working), notes)
    )
