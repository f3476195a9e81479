"""What the surfaces must do: hold a temperature, and heat or cool a batch."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from designgen.basis.conditions import refuse
from designgen.calc.maths import Number
from designgen.calc.record import PROCESS, Batch, Calculator, Section, Value
from designgen.calc.sources import DESIGN_RULE
from designgen.errors import Infeasible
from designgen.families.stirred.agitation import Agitation, Mixer
from designgen.families.stirred.envelope import PressureEnvelope
from designgen.families.stirred.media import Medium
from designgen.families.stirred.surfaces import Channel, Films, Surface, channel_drop, inlet_dn
from designgen.families.wording import significant
from designgen.process import heat_balance, hydraulics, insulation, mixing, reaction, surface
from designgen.process.quantities import Overall
from designgen.properties.steam import Steam
from drawings.language import Amount, Text, Units

STEEL_HEAT_CAPACITY = 500.0
"""The wall warms with a batch, and takes this many J/(kg·K)."""
STEAM_DROP = 0.1
"""The share of its pressure that steam may lose in a channel."""
_ROUNDS = 200
UTILITY_PRESSURE_DROP = "stirred.utility-pressure-drop"
HEATING, COOLING = "batch-heating", "batch-cooling"
"""The ids of the sections of these two stages."""


@dataclass(frozen=True)
class Stage:
    """One step of heating, holding or cooling, with its mean duty in W and its time in s."""

    name: str
    medium: Medium
    duty: float
    time: float | None
    coefficient: float
    required: float | None
    flows: tuple[float, ...]
    """The medium's flow through each surface in kg/s. For steam it is the highest flow."""
    walls: tuple[tuple[float, float], ...]
    section: Section


class Heat:
    """The stages of one vessel. The medium is shared so that it leaves all surfaces equally hot."""

    def __init__(
        self,
        envelope: PressureEnvelope,
        mixer: Mixer,
        agitation: Agitation,
        surfaces: Sequence[Surface],
        inlet: int | None = None,
    ) -> None:
        self.envelope, self.surfaces = envelope, surfaces
        self.mixer, self.agitation = mixer, agitation
        self.basis, self.charge, self.inlet = envelope.shape.basis, envelope.shape.charge, inlet
        self.area, self.warnings = sum(s.area for s in surfaces), list[str]()
        self.balance = Section(Text("Heat balance"), case=PROCESS)
        basis, operation = self.basis, self.basis.task.operation
        stages = [self._hold()]
        if basis.batch:
            stages = [
                self._change(basis.feed, basis.temperature),
                *stages,
                self._change(basis.temperature, basis.discharge),
            ]
        self.stages = [stage for stage in stages if stage]
        for key, stage_id in (("heating_time", HEATING), ("cooling_time", COOLING)):
            if getattr(operation, key) and not any(s.section.id == stage_id for s in self.stages):
                raise refuse(
                    f"operation.{key}",
                    Text(
                        "The batch has no such step. Give `feed_temperature` or "
                        "`discharge_temperature`."
                    ),
                )

    @property
    def passed(self) -> bool:
        return all(stage.section.passed for stage in self.stages)

    @property
    def changing(self) -> float:
        return sum(stage.time or 0.0 for stage in self.stages)

    def _lost(self, c: Calculator, temperature: float) -> Number:
        table = self.basis.task.insulation
        air = 20.0 if table.air_temperature is None else table.air_temperature
        safe = 45.0 if table.surface_temperature is None else table.surface_temperature
        if safe <= air or temperature == air:
            return 0.0
        # The insulation is as thick as the hottest wall needs; a cold wall is taken as bare.
        skin = air + (temperature - air) * (safe - air) / (
            max(safe, self.envelope.shape.hottest_wall) - air
        )
        flux = c(
            insulation.surface_loss,
            a=c(insulation.still_air_film, t_s=air + abs(skin - air), t_a=air),
            t_s=skin,
            t_a=air,
        )
        return c(reaction.lost_heat, q=flux, A=self.envelope.exposed_area)

    def _medium(self, temperature: float, heats: bool) -> Medium | None:
        return next((m for m in self.basis.media if m.serves(temperature, heats)), None)

    def _coefficient(
        self,
        c: Section,
        medium: Medium,
        t: float,
        difference: float,
        total: Callable[[float], float],
    ) -> tuple[Value, tuple[float, ...], tuple[tuple[float, float], ...]]:
        """Return the overall coefficient, the medium's flows and the walls' temperatures.

        `total` gives the medium's whole flow in kg/s for a conductance in W/K.
        """
        speed = self.agitation.speed
        power = float(self.mixer.stirring(Batch(), speed, t).power)
        films = [Films(s, medium, self.basis, self.mixer, speed, power, t) for s in self.surfaces]
        walls = [(t + difference / 3, t + 2 * difference / 3)] * len(films)
        K = np.full(len(films), 300.0)
        inlet = self.inlet or 0
        areas, quiet = np.array([s.area for s in self.surfaces]), Batch()
        for step in range(_ROUNDS):
            flows = (total(float(K @ areas)) * K * areas / (K @ areas)).tolist()
            if not self.inlet:
                # The nozzle only grows once the flow has settled, or two sizes could alternate.
                inlet = max(inlet * (step > 8), inlet_dn(medium, flows[0], self.basis.metal))
            found = [
                f.overall(quiet, w, G, inlet, difference)
                for f, w, G in zip(films, walls, flows, strict=True)
            ]
            before, K, walls = K, np.array([k for k, _ in found]), [w for _, w in found]
            if np.allclose(K, before, rtol=1e-5):
                break
        else:
            raise Infeasible(
                Text("The wall temperatures do not settle. Change the medium's outlet.")
            )
        each = []
        for f, wall, flow in zip(films, walls, flows, strict=True):
            c.heading(f.surface.name)
            c.given(surface.Area, f.surface.area)
            for quantity, value in zip((mixing.ContentsWall, mixing.MediumWall), wall, strict=True):
                c.given(quantity, value, Text("iterated to one flux"))
            each.append(f.overall(c, wall, flow, inlet, difference)[0])
        mean = each[0]
        if len(each) > 1:
            weighted = float(np.dot(each, areas)) / self.area
            mean = c.given(Overall, weighted, Text("mean of the surfaces"))
        return mean, tuple(flows), tuple(walls)

    def _checks(
        self, c: Section, medium: Medium, required: Value | None, flows: Sequence[float]
    ) -> None:
        if required is not None:
            c.check(
                "stirred.area",
                Text("Surface"),
                DESIGN_RULE,
                c(surface.area_with_margin, A=required, m=self.basis.margin),
                Value(self.area, surface.Area),
            )
        for channel, flow in zip(self.surfaces, flows, strict=True):
            if isinstance(channel, Channel):
                limit = (
                    STEAM_DROP * medium.pressure
                    if isinstance(medium.phase, Steam)
                    else self.basis.max_drop
                )
                c.check(
                    UTILITY_PRESSURE_DROP,
                    Text("Pressure drop"),
                    DESIGN_RULE,
                    channel_drop(c, channel, medium, flow),
                    Value(limit, hydraulics.AllowedDrop),
                )

    def _carried(self, medium: Medium) -> float:
        """Return the heat that a kilogram of the medium carries, in J."""
        if isinstance(medium.phase, Steam):
            return medium.phase.latent_heat
        return medium.phase.properties.heat_capacity.mean(medium.inlet, medium.outlet) * abs(
            medium.inlet - medium.outlet
        )

    def _released(self) -> float:
        c, table, charge = self.balance, self.basis.task.reaction, self.charge
        if not table:
            return 0.0
        known = {"q": table.heat_released, "C": table.feed_concentration, "V": charge.volume}
        if self.basis.batch and charge.rate:
            return c(reaction.first_reaction_heat, k=charge.rate, **known)
        return c(reaction.mean_reaction_heat, X=charge.conversion, tau=charge.hold, **known)

    def _surplus(self) -> tuple[float, Medium | None]:
        """The air counts where it adds to the duty, and is never relied on to help."""
        c, basis = self.balance, self.basis
        t, fluid = basis.temperature, basis.liquid.properties
        released, feed, power = self._released(), 0.0, self.agitation.working.power
        if not basis.batch and self.charge.flow:
            feed = c(
                reaction.feed_heat,
                G=self.charge.flow * float(fluid.density(basis.feed)),
                c=fluid.heat_capacity.mean(basis.feed, t),
                t_f=basis.feed,
                t=t,
            )
        own, lost = released + feed, float(self._lost(Batch(), t))
        cooler = self._medium(t, heats=False) if own + power > min(lost, 0) else None
        heater = (
            self._medium(t, heats=True)
            if own + power < max(lost, 0) and not (cooler and lost < 0)
            else None
        )
        medium = heater or cooler
        surplus = c(
            reaction.surplus,
            Q_r=released,
            Q_f=feed,
            N=power,
            Q_l=self._lost(c, t) if not medium or bool(heater) == (lost > 0) else 0.0,
        )
        if medium is None and (own > max(lost, 0) or own + power < min(lost, 0)):
            fault = (
                Text(
                    "To hold {temperature}, {duty} must be removed: give a medium that enters "
                    "colder, under [utility] or [cooling].",
                    temperature=Amount(t, Units.CELSIUS),
                    duty=Amount(surplus / 1e3, Units.KW),
                )
                if surplus > 0
                else Text(
                    "To hold {temperature}, {duty} must be supplied: give a medium that enters "
                    "hotter, under [utility].",
                    temperature=Amount(t, Units.CELSIUS),
                    duty=Amount(-surplus / 1e3, Units.KW),
                )
            )
            raise refuse("utility", fault)
        if medium is None and abs(surplus) > 50 * self.charge.volume:
            self.warnings.append(
                Text(
                    "Stirring less the losses comes to {duty} at the working temperature, and no "
                    "medium takes that up: the temperature will drift.",
                    duty=Amount(significant(surplus / 1e3, 2), Units.KW),
                )
            )
        return surplus, medium

    def _hold(self) -> Stage | None:
        (surplus, medium), t = self._surplus(), self.basis.temperature
        if medium is None:
            return None
        if (medium.outlet - t) * (medium.inlet - t) <= 0:
            raise refuse(
                f"{medium.key}.outlet",
                Text(
                    "It must lie between the inlet and the contents' {temperature}.",
                    temperature=Amount(t, Units.CELSIUS),
                ),
            )
        c, duty = Section(Text("Holding the temperature"), case=PROCESS), abs(surplus)
        ends = abs(medium.inlet - t), abs(medium.outlet - t)
        mean = (
            c.given(heat_balance.LogMean, ends[0])
            if isinstance(medium.phase, Steam)
            else c(reaction.mixed_log_mean, t=t, t_in=medium.inlet, t_out=medium.outlet)
        )
        flow = c(reaction.medium_flow, Q=duty, h=self._carried(medium))
        K, flows, walls = self._coefficient(
            c, medium, t, math.copysign(mean, -surplus), lambda _: flow
        )
        required = c(surface.required_area, Q=duty, K=K, F=1.0, dt=mean)
        self._checks(c, medium, required, flows)
        return Stage(c.title, medium, duty, None, K, required, flows, walls, c)

    def _change(self, start: float, end: float) -> Stage | None:
        """The coefficient is taken at the batch's mean temperature over time."""
        if start == end:
            return None
        basis, heats, operation = self.basis, end > start, self.basis.task.operation
        if not (medium := self._medium(end, heats)):
            raise refuse(
                "utility",
                Text(
                    "No medium can bring the batch from {start} to {end}. Give one that enters "
                    "beyond that, under [utility] or [cooling].",
                    start=Amount(start, Units.CELSIUS, with_symbol=False),
                    end=Amount(end, Units.CELSIUS),
                ),
            )
        title = Text("Heating the batch") if heats else Text("Cooling the batch")
        c = Section(title, case=PROCESS, id=HEATING if heats else COOLING)
        lead = (end - start) / math.log((medium.inlet - start) / (medium.inlet - end))
        t = medium.inlet - lead
        share = (medium.inlet - medium.outlet) / lead
        fluid = basis.liquid.properties
        if share > 0.9:
            raise refuse(
                f"{medium.key}.outlet",
                Text(
                    "It must lie well between the inlet and the batch's mean of {temperature}.",
                    temperature=Amount(round(t), Units.CELSIUS),
                ),
            )
        units, carried = -math.log(1 - share), self._carried(medium)
        difference = lead * share / units if share else lead
        wall_volume = self.envelope.wetted_area * self.envelope.thickest / 1e3
        capacity = c(
            reaction.batch_capacity,
            m=self.charge.volume * float(fluid.density(basis.feed)),
            c=fluid.heat_capacity.mean(start, end),
            m_w=wall_volume * basis.metal.steel.density,
            c_w=STEEL_HEAT_CAPACITY,
        )
        K, flows, walls = self._coefficient(
            c, medium, t, difference, lambda KA: KA * abs(difference) / carried
        )
        U = c(reaction.conductance, K=K, A=self.area)
        if share:
            U = c(
                reaction.flowing_conductance,
                G=sum(flows),
                c=carried / abs(medium.inlet - medium.outlet),
                KA=U,
            )
        else:
            flows = tuple(flow * (medium.inlet - start) / lead for flow in flows)
        gained = c(
            reaction.surplus,
            Q_r=0.0,
            Q_f=0.0,
            N=float(self.mixer.stirring(Batch(), self.agitation.speed, end).power),
            Q_l=self._lost(c, end) if heats == (self._lost(Batch(), end) > 0) else 0.0,
        )
        final = c(reaction.final_temperature, t=medium.inlet, Q=gained, U=U)
        if (final - end) * (end - start) <= 0:
            raise Infeasible(
                Text(
                    "With stirring and losses the batch gets no further than {limit}, short of "
                    "{end}.",
                    limit=Amount(round(final, 1), Units.CELSIUS),
                    end=Amount(end, Units.CELSIUS),
                )
            )
        time = c(reaction.duration, C=capacity, U=U, t=final, t0=start, t1=end)
        duty = c(reaction.mean_duty, C=capacity, t0=start, t1=end, tau=time, Q=gained)
        allowed = operation.heating_time if heats else operation.cooling_time
        required = (
            c(reaction.area_for_time, A=self.area, tau=time, allowed=allowed) if allowed else None
        )
        self._checks(c, medium, required, flows)
        return Stage(c.title, medium, duty, time, K, required, flows, walls, c)
