"""The exchangers, lines and pumps round a column."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any

from designgen.calc.record import PROCESS, Section
from designgen.equipment.body.conditions import Notes
from designgen.equipment.body.fixed import length
from designgen.equipment.body.nozzles import neck_walls
from designgen.equipment.body.walls import round_up
from designgen.equipment.column.arrangement import Unit
from designgen.equipment.column.exchangers import Order, design_exchangers
from designgen.equipment.column.stack import ORDERS
from designgen.process import convection, hydraulics
from designgen.process.quantities import Diameter
from designgen.properties import steam
from designgen.properties.components import Vector
from designgen.standards.steels import steels
from designgen.standards.stock import PIPE_DIAMETERS
from designgen.task.column import AuxiliariesTable
from designgen.task.units import ATMOSPHERE
from drawings.language import Text

FITTINGS = 30.0
"""Velocity heads lost in the bends and valves of a line, with its control valve."""
PUMPED = 0.3e6
"""Pa: what a pump adds to a liquid that passes a heater or a cooler."""
WATER_PRESSURE = "0.3 MPa g"
TRACE = 1e-6


@dataclass(frozen=True)
class Stream:
    name: str
    flow: float
    """kg/s."""
    temperature: float
    liquid: Vector
    """Mole fractions."""


@dataclass(frozen=True)
class Line:
    name: str
    results: Mapping[str, float]
    section: Section


class Auxiliaries:
    def __init__(self, unit: Unit, table: AuxiliariesTable, reboiler: float, notes: Notes) -> None:
        self.unit = unit
        self.brief = unit.brief
        self.system = unit.brief.system
        self.notes = notes
        separation = self.brief.separation
        degrees = Text("°C")
        self.water = notes.default(
            "auxiliaries.water_inlet", table.water_inlet, 20.0, Text("cooling water"), degrees
        )
        self.warmed = notes.default(
            "auxiliaries.water_outlet",
            table.water_outlet,
            self.water + 10,
            Text("cooling water"),
            degrees,
        )
        self.stored = notes.default(
            "auxiliaries.feed_temperature", table.feed_temperature, 20.0, Text("in store"), degrees
        )
        self.cooled = notes.default(
            "auxiliaries.product_temperature",
            table.product_temperature,
            self.warmed + 10,
            Text("10 K above the water's outlet"),
            degrees,
        )
        self.run = (
            notes.default(
                "auxiliaries.line_length",
                table.line_length,
                30e3,
                Text("besides the rise"),
                Text("m"),
                scale=1e-3,
            )
            / 1e3
        )
        usual = round_up(
            steam.saturation_pressure(
                min(max(unit.bottom_temperature, separation.feed.temperature, 80.0) + 30, 300)
            ),
            5e4,
        )
        self.steam = notes.default(
            "auxiliaries.steam_pressure",
            table.steam_pressure,
            usual,
            Text("30 K above the bottoms"),
            Text("MPa abs"),
            scale=1e-6,
        )
        self.streams = self._streams()
        self.annexes = design_exchangers([self._order(*each) for each in self._tasks(reboiler)])
        notes.warnings += [
            Text(
                "{name} has warnings of its own, in the folder {folder}.",
                name=a.label,
                folder=a.folder,
            )
            for a in self.annexes
            if a.outcome.warnings
        ]
        feed, _, _, reflux, *_ = self.streams
        self.lines = [
            self._line(Text("Feed line"), feed, "feed"),
            self._line(Text("Reflux line"), reflux, "reflux"),
        ]

    def _streams(self) -> list[Stream]:
        separation, system = self.brief.separation, self.system
        top, rest = separation.products
        foot = self.unit.bottom_temperature
        boiling = system.flash(top).temperature
        rows = (
            (
                Text("Feed from store"),
                separation.feed.flow,
                min(self.stored, separation.feed.temperature),
                system.feed,
            ),
            (Text("Feed in"), separation.feed.flow, separation.feed.temperature, system.feed),
            (
                Text("Overhead vapour"),
                separation.vapours[0],
                system.flash(top, 1.0).temperature,
                top,
            ),
            (Text("Reflux"), separation.liquids[0], boiling, top),
            (Text("Distillate"), separation.distillate, min(boiling, self.cooled), top),
            (Text("Bottoms"), separation.bottoms, min(foot, self.cooled), rest),
        )
        return [Stream(name, moles * float(x @ system.masses), t, x) for name, moles, t, x in rows]

    def _side(
        self, x: Vector, flow: float, inlet: str, outlet: str, pressure: float
    ) -> dict[str, Any]:
        present = {
            str(part.name): share
            for part, share in zip(self.system.parts, x, strict=True)
            if share > TRACE
        }
        fluid = (
            next(iter(present))
            if len(present) == 1
            else {
                name: f"{100 * share / sum(present.values()):.6f} mol%"
                for name, share in present.items()
            }
        )
        return {
            "fluid": fluid,
            "flow": f"{flow:.6g} kg/s",
            "inlet": inlet,
            "outlet": outlet,
            "pressure": f"{pressure / 1e3:.6g} kPa abs",
        }

    def _tasks(self, reboiler: float) -> Iterator[tuple[str, str, dict[str, Any], dict[str, Any]]]:
        """The folder, the name, and the hot and cold streams."""
        system, separation, top_pressure = self.system, self.brief.separation, self.system.pressure
        stored, fed, vapour, reflux, distillate, bottoms = self.streams
        water = {
            "fluid": "water",
            "inlet": f"{self.water:g} °C",
            "outlet": f"{self.warmed:g} °C",
            "pressure": WATER_PRESSURE,
        }
        heating = {
            "fluid": "steam",
            "inlet": "saturated vapour",
            "outlet": "saturated liquid",
            "pressure": f"{self.steam / 1e3:.6g} kPa abs",
        }
        yield (
            "condenser",
            Text("Condenser"),
            self._side(
                vapour.liquid, vapour.flow, "saturated vapour", "saturated liquid", top_pressure
            ),
            water,
        )
        # The bottom tray's liquid enters, and leaves the bottoms behind.
        foot = top_pressure + sum(self.unit.internals.drops)
        state = system.flash(bottoms.liquid, 0.0, foot)
        share = min(separation.vapours[1] / separation.liquids[1], 0.9)
        entering = share * state.vapour + (1 - share) * state.liquid
        heat = system.sensible(
            entering, system.flash(entering, 0.0, foot).temperature, state.temperature
        ) + share * system.equilibrium.latent_heat(state)
        yield (
            "reboiler",
            Text("Reboiler"),
            heating,
            self._side(
                entering,
                reboiler / heat * float(entering @ system.masses),
                "saturated liquid",
                f"{100 * share:.4f} mol% vapour",
                foot,
            ),
        )
        if (quality := separation.feed.quality) < 1:
            outlet = (
                f"{fed.temperature:.2f} °C"
                if quality < 0
                else f"{100 * (1 - quality):.4f} mol% vapour"
            )
            yield (
                "feed-heater",
                Text("Feed heater"),
                heating,
                self._side(
                    fed.liquid, fed.flow, f"{stored.temperature:.2f} °C", outlet, top_pressure
                ),
            )
        elif fed.temperature > stored.temperature + 3:
            yield (
                "feed-heater",
                Text("Feed heater"),
                heating,
                self._side(
                    fed.liquid,
                    fed.flow,
                    f"{stored.temperature:.2f} °C",
                    f"{fed.temperature:.2f} °C",
                    top_pressure + PUMPED,
                ),
            )
        for folder, name, product, hot in (
            ("distillate-cooler", Text("Distillate cooler"), distillate, reflux.temperature),
            ("bottoms-cooler", Text("Bottoms cooler"), bottoms, self.unit.bottom_temperature),
        ):
            if hot > product.temperature + 3:
                yield (
                    folder,
                    name,
                    self._side(
                        product.liquid,
                        product.flow,
                        f"{hot:.2f} °C",
                        f"{product.temperature:.2f} °C",
                        foot + PUMPED,
                    ),
                    water,
                )

    def _order(self, folder: str, name: str, hot: dict[str, Any], cold: dict[str, Any]) -> Order:
        task = self.brief.task
        construction = task.construction.model_dump(
            include={"material", "weld_factor"}, exclude_none=True
        )
        if task.construction.corrosion_allowance is not None:
            construction["corrosion_allowance"] = length(task.construction.corrosion_allowance)
        if construction.get("material") not in (None, *steels()):
            del construction["material"]
            self.notes.warnings.append(
                Text("{name} is of the default steel, not of the task's own.", name=name)
            )
        data = {
            "kind": "exchanger",
            "document": {"language": task.document.language},
            "hot": hot,
            "cold": cold,
            "construction": construction | ({"type": "kettle"} if folder == "reboiler" else {}),
        }
        return Order(folder, name, data)

    def _line(self, name: str, stream: Stream, key: str) -> Line:
        """From a pump at the ground, which draws the feed from an open tank and the reflux from its
        drum."""
        c = Section(name, case=PROCESS)
        unit = self.unit
        system = self.system
        rho, mu = (
            system.liquid(each, stream.liquid, stream.temperature)
            for each in ("density", "viscosity")
        )
        dn = unit.stack.liquid_dn(name, stream.flow, rho)
        bore = c.given(
            Diameter, (PIPE_DIAMETERS[dn] - 2 * neck_walls(dn, unit.metal)[0]) / 1e3, f"DN{dn}"
        )
        rise = (
            unit.datum
            + next(r.distance or 0.0 for r in unit.stack.requests if r.order == ORDERS[key])
        ) / 1e3
        w = c(hydraulics.velocity, G=stream.flow, rho=rho, S=math.pi * bore**2 / 4)
        friction = c(
            hydraulics.line_friction,
            Re=c(convection.reynolds, w=w, d=bore, rho=rho, mu=mu),
            e=hydraulics.ROUGHNESS,
            d=bore,
        )
        lost = c(
            hydraulics.line_drop, f=friction, L=rise + self.run, d=bore, xi=FITTINGS, rho=rho, w=w
        )
        heater = sum(
            a.outcome.results["cold"]["pressure_drop_Pa"]
            for a in self.annexes
            if a.folder == "feed-heater"
        )
        against = (
            max(system.pressure + unit.internals.drops[0] - ATMOSPHERE, 0.0) + heater
            if key == "feed"
            else 0.0
        )
        head = c(hydraulics.line_head, z=rise, p=against, dp=lost, rho=rho)
        power = c(hydraulics.pump_power, G=stream.flow, H=head, eta=hydraulics.PUMP_EFFICIENCY)
        return Line(
            name,
            {
                "dn": dn,
                "velocity_m_s": w,
                "flow_m3_h": 3600 * stream.flow / rho,
                "pump_head_m": head,
                "pump_power_W": power,
            },
            c,
        )

    def results(self) -> dict[str, Any]:
        exchangers = {
            a.folder: {key: a.outcome.results[key] for key in ("type", "duty_W", "area_m2")}
            | {"mass_kg": a.outcome.apparatus.mass}
            for a in self.annexes
        }
        return {
            "exchangers": exchangers,
            "feed_line": dict(self.lines[0].results),
            "reflux_line": dict(self.lines[1].results),
        }
