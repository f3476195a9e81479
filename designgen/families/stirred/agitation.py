"""The speed, and the power, forces and motor that follow."""

from __future__ import annotations

import bisect
import math
from dataclasses import dataclass
from typing import cast

from designgen.calc.maths import Number
from designgen.calc.record import PROCESS, Batch, Calculator, Section, Value
from designgen.calc.sources import DEFINITION, DESIGN_RULE, HANDBOOKS, TEXTBOOK
from designgen.catalogues.agitators import MOTORS, SPEEDS
from designgen.errors import Infeasible
from designgen.families.stirred.basis import INTENSITIES
from designgen.families.stirred.chambers import solids_factor
from designgen.families.stirred.envelope import PressureEnvelope
from designgen.families.stirred.impeller import BAFFLE_WIDTH, Impellers, impellers_for
from designgen.process import mixing, reaction
from drawings.language import Amount, Text, Units

TIP_SPEEDS = {False: 10.0, True: 4.0}
"""The usual power is not sought above these tip speeds in m/s, by whether the impeller is slow."""


@dataclass(frozen=True)
class Stirring:
    """The power in W and the vortex's depth in m at one speed and temperature."""

    reynolds: float
    number: float
    laminar: float
    power: float
    vortex: float | None


@dataclass(frozen=True)
class Agitation:
    """The rated agitator, with its time to blend in s and its forces in N."""

    impellers: Impellers
    rpm: float
    working: Stirring
    blend_time: float | None
    side_force: float
    thrust: float
    motor: float
    """The motor's rating in W."""
    section: Section

    @property
    def speed(self) -> float:
        return self.rpm / 60


class Mixer:
    """The impellers in their tank. `stays` is the area in m² and radius in m of a coil's stays."""

    def __init__(self, envelope: PressureEnvelope, stays: tuple[float, float] | None) -> None:
        self.basis = envelope.shape.basis
        self.volume = envelope.shape.charge.volume
        self.impellers = impellers_for(envelope)
        D, self.table = envelope.shape.diameter / 1e3, self.basis.task.agitator
        baffles = (
            (4 * BAFFLE_WIDTH * D * envelope.level / 1e3, (1 - BAFFLE_WIDTH) * D / 2)
            if self.basis.baffled
            else None
        )
        self.tank = mixing.Tank(
            D,
            envelope.shape.depth / 1e3,
            self.impellers.diameter / 1e3,
            len(self.impellers.places),
            self.basis.kind.drag,
            tuple(filter(None, (baffles, stays))),
        )

    def _state(self, temperature: float) -> tuple[float, float]:
        """Return the density with any solids in kg/m³, and the viscosity in Pa·s."""
        properties = self.basis.liquid.properties
        density = float(properties.density(temperature))
        viscosity = float(properties.viscosity(temperature))
        return density * solids_factor(self.basis.task, density), viscosity

    def _laminar(self, c: Calculator) -> Number:
        tank, name = self.tank, self.basis.impeller
        sizes = {"h": self.impellers.height / 1e3, "d": tank.sweep, "D": tank.diameter}
        if name in ("anchor", "frame"):
            return c(mixing.anchor_constant, b=0.07 * tank.sweep, **sizes)
        if name in ("ribbon", "screw"):
            return c(
                mixing.helical_constant,
                b=(0.1 if name == "ribbon" else 0.42) * tank.sweep,
                n=2 if name == "ribbon" else 1,
                **sizes,
            )
        return self.basis.kind.laminar or 0.0

    def _number(self, n: float) -> float:
        """Return the power number that the method gives at the working temperature."""
        c, (rho, mu) = Batch(), self._state(self.basis.temperature)
        Re = c(mixing.reynolds, n=n, d=self.tank.sweep, rho=rho, mu=mu)
        return float(
            c(mixing.power_number, K_t=self.tank.balance(c, Re)[0], K_p=self._laminar(c), Re=Re)
        )

    def stirring(self, c: Calculator, n: float, temperature: float) -> Stirring:
        """Calculate the power and the vortex at `n` turns a second and a temperature in °C."""
        tank, (rho, mu) = self.tank, self._state(temperature)
        Re = c(mixing.reynolds, n=n, d=tank.sweep, rho=rho, mu=mu)
        (turbulent, profile), laminar = tank.balance(c, Re), self._laminar(c)
        number = c(mixing.power_number, K_t=turbulent, K_p=laminar, Re=Re)
        if given := self.table.power_number:
            number = c.given(
                mixing.PowerNumber,
                given * number / self._number(n),
                Text("the task's, at the working temperature"),
            )
        power = c(mixing.power, z=tank.impellers, K=number, rho=rho, n=n, d=tank.sweep)
        vortex = None if profile is None else c(mixing.vortex_depth, psi=profile, n=n, d=tank.sweep)
        return Stirring(Re, number, laminar, power, vortex)

    def _blend_time(self, c: Calculator, n: float, state: Stirring) -> float | None:
        tank, (rho, mu) = self.tank, self._state(self.basis.temperature)
        if self.basis.impeller == "ribbon":
            h = self.impellers.height / 1e3
            return cast(
                float, c(mixing.ribbon_blend_time, K_p=state.laminar, h=h, d=tank.sweep, n=n)
            )
        if self.basis.kind.slow or not self.basis.baffled or state.reynolds < 100:
            return None
        K, Re, D, H = state.number, state.reynolds, tank.diameter, tank.depth
        return cast(float, c(mixing.blend_time, K=K, Re=Re, rho=rho, mu=mu, D=D, H=H))

    def _criteria(self, c: Section, n: float, state: Stirring) -> float | None:
        """Check what the task asks of the speed, and return the time to blend."""
        table, tank = self.table, self.tank
        intensity = c(mixing.intensity, N=state.power, V=self.volume)
        blend = self._blend_time(c, n, state)
        if table.power_per_volume:
            c.check(
                "agitator.power-per-volume",
                Text("Power for a unit of volume"),
                DEFINITION,
                Value(table.power_per_volume, mixing.LeastIntensity),
                intensity,
            )
        if table.blend_time:
            if blend is None:
                raise Infeasible(
                    Text(
                        "The time to blend is known only for a ribbon, or for a fast impeller "
                        "with baffles from Re = 100."
                    )
                )
            c.check(
                "agitator.blend-time",
                Text("Time to blend"),
                HANDBOOKS,
                Value(blend, mixing.BlendTime),
                Value(table.blend_time, reaction.AllowedDuration),
            )
        if solids := table.solids:
            share = solids.content.value
            properties = self.basis.liquid.properties
            t = self.basis.temperature
            least = c(
                mixing.suspending_speed,
                G=tank.diameter / tank.sweep,
                mu=float(properties.viscosity(t)),
                rho=float(properties.density(t)),
                rho_s=solids.density,
                d_p=solids.size / 1e3,
                B=100 * share / (1 - share),
                d=tank.sweep,
            )
            c.check(
                "agitator.solids-suspension",
                Text("Solids off the bottom"),
                HANDBOOKS,
                least,
                Value(n, mixing.Speed),
            )
        return blend

    def _meets(self, rpm: float) -> bool:
        c = Section("")
        try:
            self._criteria(c, rpm / 60, self.stirring(Batch(), rpm / 60, self.basis.temperature))
        except Infeasible:
            return False  # too slow for a correlation; if every speed is, `rated` says so
        return c.passed

    def _usual_speed(self) -> float:
        """Return the rpm for the purpose's power, or less if the tips or the vortex forbid it."""

        def at(rpm: float) -> Stirring:
            return self.stirring(Batch(), rpm / 60, self.basis.temperature)

        def too_fast(rpm: float) -> bool:
            return (
                math.pi * self.tank.sweep * rpm / 60 > TIP_SPEEDS[self.basis.kind.slow]
                or (at(rpm).vortex or 0.0) > self.impellers.cover / 1e3
            )

        enough = bisect.bisect_left(
            SPEEDS, INTENSITIES[self.basis.purpose] * self.volume, key=lambda rpm: at(rpm).power
        )
        return SPEEDS[max(0, min(enough, bisect.bisect_left(SPEEDS, True, key=too_fast) - 1))]

    def speed(self) -> float:
        """Return the task's speed, or else the lowest standard one that serves, in rpm."""
        table = self.table
        if table.speed:
            return round(60 * table.speed, 6)
        if table.power_per_volume or table.blend_time or table.solids:
            return SPEEDS[min(bisect.bisect_left(SPEEDS, True, key=self._meets), len(SPEEDS) - 1)]
        return self._usual_speed()

    def _motor(self, c: Section, n: float, working: Stirring) -> tuple[float, float]:
        """Return the highest power, which a batch takes when thickest, and its motor, in W."""
        basis, highest = self.basis, working
        temperature = max(basis.temperatures, key=lambda t: self.stirring(Batch(), n, t).power)
        if basis.batch and temperature != basis.temperature:
            c.heading(
                Text(
                    "At {temperature}, where the power is highest",
                    temperature=Amount(temperature, Units.CELSIUS),
                )
            )
            highest = self.stirring(c, n, temperature)
        Re = min(working.reynolds, highest.reynolds)
        if Re < basis.kind.least_reynolds and not self.table.power_number:
            raise Infeasible(
                Text(
                    "The {impeller} impeller is calculated from Re = {least}, and here Re = {Re}."
                    " Take an anchor, a frame or a ribbon.",
                    impeller=basis.kind.name,
                    least=basis.kind.least_reynolds,
                    Re=float(Re),
                )
            )
        needed = c(mixing.motor_needed, N=highest.power)
        if needed > 1e3 * MOTORS[-1]:
            raise Infeasible(
                Text(
                    "The agitator needs a motor of {power}, and the largest is {largest}. Stir "
                    "more slowly, or split the volume.",
                    power=Amount(round(needed / 1e3), Units.KW),
                    largest=Amount(MOTORS[-1], Units.KW),
                )
            )
        rating = next(kw for kw in MOTORS if 1e3 * kw >= needed)
        motor = c.given(mixing.Motor, 1e3 * rating, Text("standard series"))
        c.check("agitator.motor-power", Text("Motor"), DESIGN_RULE, needed, motor)
        return highest.power, motor

    def rated(self) -> Agitation:
        """Choose the speed and the motor, and check the agitator."""
        c, tank, rpm = Section(Text("Agitator"), case=PROCESS), self.tank, self.speed()
        for quantity, value in (
            (mixing.Vessel, tank.diameter),
            (mixing.Depth, tank.depth),
            (mixing.Sweep, tank.sweep),
            (mixing.Drag, tank.drag),
        ):
            c.given(quantity, value)
        n = c.given(mixing.Speed, rpm / 60, Text("{value}", value=Amount(rpm, Units.RPM)))
        state = self.stirring(c, n, self.basis.temperature)
        if state.vortex is not None:
            c.check(
                "agitator.vortex-depth",
                Text("The vortex must not reach the impeller: fit baffles, or stir more slowly"),
                TEXTBOOK,
                Value(state.vortex, mixing.Vortex),
                Value(self.impellers.cover / 1e3, mixing.Cover),
            )
        blend = self._criteria(c, n, state)
        highest, motor = self._motor(c, n, state)
        side = c(mixing.side_force, N=highest, z=tank.impellers, n=n, d=tank.sweep)
        angle = self.basis.kind.blade_angle
        thrust = (
            c(mixing.thrust, N=highest, n=n, d=tank.sweep, beta=math.radians(angle))
            if angle < 90
            else 0.0
        )
        return Agitation(self.impellers, rpm, state, blend, side, thrust, motor, c)
