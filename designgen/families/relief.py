"""Sizing the nozzle of a safety valve, for a given flow or for a fire."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import Annotated, Any

from designgen.basis.conditions import Notes, refuse
from designgen.basis.fluids import GAS_DENSITY
from designgen.calc.formula import Quantity
from designgen.calc.maths import Number
from designgen.calc.record import PROCESS, Section
from designgen.calc.sources import DESIGN_RULE
from designgen.codes.chamber import Chamber
from designgen.design import DesignResult
from designgen.families.cures import changed
from designgen.mechanical.nozzle_layout import PlacedNozzle
from designgen.mechanical.numbering import Built
from designgen.process import relief as formulas
from designgen.process.quantities import MassFlow
from designgen.properties.curves import KELVIN
from designgen.properties.names import find_fluid
from designgen.properties.substances import Substance, substance
from designgen.rules.pressures import ATMOSPHERE
from designgen.rules.tube_rupture import ACCUMULATION
from designgen.task.apparatus import ApparatusTask
from designgen.task.nozzles import ReliefTable
from drawings.language import Amount, Text, Units
from geometry.parts.part import Part
from geometry.parts.walls import Cylinder, ObliqueCone, Wall

BORE_OVER_THROAT = 2.0
"""A valve's inlet has at least this many times its flow area, which keeps the loss in it small."""
ANY_GAS = 1.001
"""The ratio of heat capacities that needs the largest area, and so serves for any gas."""
NEAR_CRITICAL = 0.9
"""The share of the critical pressure above which a latent heat is too uncertain to look up."""
MOST_BACK = 0.1
"""The share of the relieving gauge pressure that a conventional valve may have behind it."""
MOST_PASSES = 3

NeededBore = Annotated[Number, Quantity("A_min", "m²", "Twice the flow area of the valve")]
Bore = Annotated[Number, Quantity("A_n", "m²", "Flow area of the nozzle")]


def _area_in_fire(result: DesignResult, space: str) -> float:
    """Return the m² of a space's walls that a pool fire reaches. The space is taken as full."""
    apparatus, area = result.apparatus, 0.0
    top = apparatus.bounds[0][2] + 1e3 * formulas.FIRE_HEIGHT
    for item, wall, place in apparatus.pieces(Part):
        if (
            (basis := result.walls.get(item.number))
            and basis.space == space
            and isinstance(wall, Wall | ObliqueCone)
        ):
            whole = replace(wall, openings=()) if isinstance(wall, Wall) else wall
            share = float(place.origin[2] < top)
            if isinstance(wall, Cylinder) and apparatus.is_vertical:
                share *= min((top - place.origin[2]) / wall.length, 1.0)
            outside = 1 + 2 * wall.thickness / wall.inner_diameter
            area += share * outside * whole.volume / wall.thickness
    return area / 1e6


@dataclass(frozen=True)
class _Valve:
    """A conventional valve that is set at the design pressure of its space."""

    key: str
    table: ReliefTable
    chamber: Chamber

    def _fluid(self, name: str) -> Substance:
        if named := find_fluid(self.chamber.medium):
            return substance(named)
        raise refuse(f"{self.key}.{name}", Text("The fluid is not built in, so give this key."))

    def _latent_heat(self, pressure: float) -> float:
        if self.chamber.density < GAS_DENSITY:
            fault = Text(
                "The fire case is for a space that holds liquid. Give `flow` in its place."
            )
            raise refuse(f"{self.key}.fire", fault)
        if self.table.latent_heat:
            return self.table.latent_heat
        if pressure > NEAR_CRITICAL * (fluid := self._fluid("latent_heat")).critical_pressure:
            fault = Text("The fluid relieves near or above its critical point, so give this key.")
            raise refuse(f"{self.key}.latent_heat", fault)
        return fluid.latent_heat(pressure)

    def _temperature(self, pressure: float) -> float:
        if self.table.temperature is not None:
            return self.table.temperature
        return max(
            self.chamber.design_temperature, self._fluid("temperature").boiling_point(pressure)
        )

    def area(self, c: Section, wetted: float | None) -> float:
        """Record the flow area in m² for the given flow, or for a fire on a `wetted` area."""
        table, usual = self.table, wetted is None
        over = ACCUMULATION if usual else formulas.FIRE_ACCUMULATION
        p1 = c(formulas.relieving_pressure, p=1e6 * self.chamber.design_pressure, k=over)
        if (back := table.back_pressure or ATMOSPHERE) > ATMOSPHERE + MOST_BACK * (p1 - ATMOSPHERE):
            fault = Text(
                "A conventional valve takes at most {share} of its relieving pressure behind it.",
                share=Amount(100 * MOST_BACK, Units.PERCENT),
            )
            raise refuse(f"{self.key}.back_pressure", fault)
        if wetted is None:
            flow: Number = c.given(MassFlow, table.flow or 0.0)
        else:
            flux = formulas.DRAINED_FIRE if table.fire == "drained" else formulas.UNDRAINED_FIRE
            heat = c(formulas.fire_heat, q=flux, A=c.given(formulas.WettedArea, wetted))
            flow = c(formulas.boil_off, Q=heat, r=self._latent_heat(float(p1)))
        mass = table.molar_mass or 1e3 * self._fluid("molar_mass").molar_mass
        kelvins = self._temperature(float(p1)) + KELVIN
        gas = {"T": kelvins, "Z": 1.0, "M": mass, "k": ANY_GAS}
        return float(
            formulas.gas_valve_area(
                c, G=flow, p1=p1, p2=back, behind_disc=table.bursting_disc, **gas
            )
        )


def _needed_dn(placed: PlacedNozzle, area: float) -> int:
    """Return the size whose bore has this area, if its wall stays as thick."""
    neck, pipes = placed.nozzle.neck, placed.nozzle.host.chamber.catalogue.pipes
    bore = 2e3 * math.sqrt(area / math.pi)
    if bore <= neck.bore:
        return placed.nozzle.dn
    larger = (dn for dn, d in pipes.items() if d - 2 * neck.thickness >= bore)
    return next(larger, max(pipes))


def with_relief(
    result: DesignResult, built: Built, chambers: Sequence[Chamber], task: ApparatusTask
) -> DesignResult:
    """Add the sizing of each safety valve that the task describes, and the check of its nozzle."""
    tables, sections, found = dict(task.nozzle_tables), [], []
    for mark, placed in built.nozzles.items():
        key = placed.request.spec.key
        if not (key and (table := tables[key].relief)):
            continue
        chamber = next(each for each in chambers if each.name == placed.nozzle.host.chamber.name)
        valve = _Valve(f"{key}.relief", table, chamber)
        c = Section(Text("Safety valve on nozzle {mark}", mark=mark), case=PROCESS)
        c.note(Text("The valve is set at the design pressure, and passes an ideal gas with k = 1."))
        cases = [None] * bool(table.flow) + [_area_in_fire(result, chamber.name)] * bool(table.fire)
        area = max(valve.area(c, wetted) for wetted in cases)
        needed = c.given(NeededBore, BORE_OVER_THROAT * area)
        bore = c.given(Bore, math.pi / 4e6 * placed.nozzle.neck.bore**2)
        c.check("relief.nozzle-area", Text("Size of the valve's nozzle"), DESIGN_RULE, needed, bore)
        dn = _needed_dn(placed, float(needed))
        if not c.passed:
            c.advice = Text("The valve needs a nozzle of DN{dn} or more.", dn=dn)
        sections.append(c)
        found.append({"mark": mark, "key": key, "valve_area_mm2": 1e6 * area, "needed_dn": dn})
    if not found:
        return result
    results = {**result.results, "relief": found}
    return replace(result, results=results, process=(*result.process, *sections))


def sized_for_relief(
    procedure: Callable[[Any, Notes], DesignResult], task: ApparatusTask, notes: Notes
) -> DesignResult:
    """Design a task, and again with a larger nozzle wherever one that is left free is too small.

    A fire's heat depends on the apparatus, so the valve cannot be sized before that is.
    """
    free = {key for key, table in task.nozzle_tables if table.relief and not table.dn}
    before = list(notes.warnings)
    result = procedure(task, notes)
    for _ in range(MOST_PASSES if free else 0):
        sizes = dict[str, int]()
        for each in (result, *(package.result for package in result.sub_packages)):
            actual = {nozzle.mark: nozzle.dn for nozzle in each.apparatus.nozzles}
            for valve in each.results.get("relief", ()):
                if valve["key"] in free and valve["needed_dn"] > actual[valve["mark"]]:
                    name = f"{valve['key']}.dn"
                    sizes[name] = max(sizes.get(name, 0), valve["needed_dn"])
        if not sizes:
            break
        task, notes.defaults[:], notes.warnings[:] = changed(task, sizes), [], before
        result = procedure(task, notes)
    return result
