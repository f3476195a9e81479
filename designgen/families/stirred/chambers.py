"""The pressure spaces of a stirred vessel: that of its contents, and that of its utility."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import replace

from designgen.basis.chambers import heated_to, pressure_chamber
from designgen.basis.conditions import Notes, refuse
from designgen.basis.inventory import (
    Inventory,
    describe,
    known_or_like,
    vacuum_over_liquid,
    volatility,
)
from designgen.codes.chamber import Chamber
from designgen.families.stirred.media import Liquid, Medium
from designgen.families.stirred.task import StirredTask, UtilityTable
from designgen.rules.contents import Contents
from designgen.rules.pressures import ATMOSPHERE, FULL_VACUUM
from designgen.task.units import gauge_mpa
from drawings.language import Text


def solids_factor(task: StirredTask, density: float) -> float:
    """Return the density of the slurry over that of its liquid."""
    if not (solids := task.agitator.solids):
        return 1.0
    if solids.content.by_mole or not 0 < solids.content.value <= 0.5:
        raise refuse("agitator.solids.content", Text("Give it in mass%, above 0 and up to 50."))
    if solids.density <= density:
        raise refuse(
            "agitator.solids.density",
            Text("These solids float, and drawing them down is not calculated."),
        )
    return 1 / (1 - solids.content.value * (1 - density / solids.density))


def _vessel(
    task: StirredTask,
    liquid: Liquid,
    own: Sequence[float],
    media: Sequence[Medium],
    wall: float,
    notes: Notes,
) -> Chamber:
    table, fluid, density = task.contents, liquid.fluid, liquid.properties.density
    coldest = min([*own, *(medium.inlet for medium in media)])
    pure, boils = fluid.substance, volatility(fluid.label, fluid.substance)
    like = known_or_like(fluid.label, pure)
    # A medium that can boil the contents drives out the gas that would hold the pressure up.
    can_boil = boils is not None and boils.exceeds(wall, gauge_mpa(table.pressure))
    hottest = wall if can_boil else max(own)
    vacuum = vacuum_over_liquid(like, table.pressure, hottest, coldest) if like else 0.0
    held = Inventory(describe(fluid.label, pure), table.pressure, min(own), max(own), boils, vacuum)
    heaviest = max(map(density, own)) * solids_factor(task, float(density(table.temperature)))
    chamber = pressure_chamber(
        "contents", Text("Vessel"), table, held, float(math.ceil(heaviest)), notes, task, wall=wall
    )
    if boils and boils.exceeds(wall, chamber.design_pressure):
        return heated_to(chamber, wall)
    return chamber


def _contents(medium: Medium) -> Contents:
    if isinstance(medium.phase, Liquid):
        return describe(medium.name, medium.phase.fluid.substance)
    return Contents(medium.name)


def _utility(
    table: UtilityTable, media: Sequence[Medium], wall: float, notes: Notes, task: StirredTask
) -> Chamber:
    """Return the utility's chamber. Steam that is shut off condenses, and leaves a vacuum."""
    liquids = [medium for medium in media if isinstance(medium.phase, Liquid)]
    fluids = (m.phase.fluid for m in liquids if isinstance(m.phase, Liquid))
    lines = [line for fluid in fluids if (line := volatility(fluid.label, fluid.substance))]
    ends = [t for medium in media for t in (medium.inlet, medium.outlet)]
    vacuum = len(liquids) < len(media) or min(medium.pressure for medium in media) < ATMOSPHERE
    held = Inventory(
        _contents(media[0]),
        max(medium.pressure for medium in media),
        min(ends),
        max(ends),
        min(lines, key=lambda line: line.critical_temperature, default=None),
        FULL_VACUUM * vacuum,
    )
    density = float(math.ceil(max(medium.density for medium in media)))
    chamber = pressure_chamber(
        "utility", Text("Utility space"), table, held, density, notes, task, wall=wall
    )
    if len(media) > 1:
        contents = (*chamber.holding.contents, _contents(media[1]))
        name = Text("{first} or {second}", first=media[0].name, second=media[1].name)
        chamber = replace(chamber, medium=name, holding=replace(chamber.holding, contents=contents))
    return (
        heated_to(chamber, wall)
        if any(medium.inlet < wall - 1 and medium.outlet > medium.inlet for medium in liquids)
        else chamber
    )


def working_chambers(
    task: StirredTask, liquid: Liquid, own: Sequence[float], media: Sequence[Medium], notes: Notes
) -> list[Chamber]:
    """Return the vessel's space, and the utility's if it has one.

    `own` are the temperatures of the contents. The wall between the spaces may reach those of
    either, and a jacket presses on it for as long as it works.
    """
    wall = max([*own, *(max(medium.inlet, medium.outlet) for medium in media)])
    vessel = _vessel(task, liquid, own, media, wall, notes)
    if not task.utility:
        return [vessel]
    utility = _utility(task.utility, media, wall, notes, task)
    pressing = (max(medium.pressure for medium in media) - task.contents.pressure) / 1e6
    sustained = max(pressing, vessel.holding.sustained_vacuum)
    return [replace(vessel, holding=replace(vessel.holding, sustained_vacuum=sustained)), utility]
