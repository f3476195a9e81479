"""Heat through a tube, from condensing steam to the solution."""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import cached_property

from designgen.calc.maths import Number
from designgen.calc.record import Batch, Calculator
from designgen.families.evaporator.basis import DesignBasis
from designgen.families.evaporator.task import EvaporatorType
from designgen.process import boiling, condensation, convection, evaporation, surface
from designgen.properties import steam
from designgen.properties.curves import KELVIN
from designgen.properties.saturation import PhaseState
from designgen.properties.steam import Steam
from drawings.language import Figures, Text

NAMES = {
    "central-downcomer": Text("central downcomer"),
    "suspended-chamber": Text("suspended chamber"),
    "forced-circulation": Text("forced circulation"),
}


@dataclass(frozen=True)
class Tubing:
    """A construction with its tubes, in mm."""

    type: EvaporatorType
    diameter: float
    wall: float
    length: float
    pitch: float

    @property
    def forced(self) -> bool:
        return self.type == "forced-circulation"

    @property
    def metres(self) -> tuple[float, float, float]:
        """A tube's outside diameter, bore and length, in m."""
        return self.diameter / 1e3, (self.diameter - 2 * self.wall) / 1e3, self.length / 1e3

    @property
    def name(self) -> Text:
        return Text(
            "{type}, tubes {tube}",
            type=NAMES[self.type],
            tube=Figures(f"Ø{self.diameter:g}×{self.wall:g}×{self.length:g}"),
        )


@dataclass(frozen=True)
class Heating:
    """One effect's two fluids. Fluxes are on the outer surface."""

    basis: DesignBasis
    tubing: Tubing
    steam: Steam
    vapour: Steam
    """Water that is saturated at the separator's pressure."""
    concentration: float

    @cached_property
    def rise(self) -> float:
        return self.basis.duty.solution.rise(self.concentration, self.vapour.temperature)

    @property
    def boiling(self) -> float:
        return self.vapour.temperature + self.rise

    @cached_property
    def liquid(self) -> PhaseState:
        return self.basis.duty.solution.liquid(self.concentration, self.boiling)

    @cached_property
    def tension(self) -> float:
        return self.basis.duty.solution.tension(self.concentration, self.boiling)

    @property
    def vapour_density(self) -> float:
        vapour = self.vapour
        return vapour.vapour_density * (vapour.temperature + KELVIN) / (self.boiling + KELVIN)

    def boils_at(self, pressure: float) -> float:
        """Return the solution's boiling point in °C at a pressure in Pa."""
        water = steam.saturation_temperature(pressure)
        return water + self.basis.duty.solution.rise(self.concentration, water)

    @cached_property
    def hydrostatic(self) -> float:
        if self.tubing.forced:
            return 0.0
        middle = evaporation.mid_pressure(
            p=self.vapour.pressure, rho=self.liquid.density, L=self.tubing.metres[2]
        )
        return self.boils_at(middle) - self.boiling

    def condensing(self, c: Calculator, drop: float) -> Number:
        """Return the condensate's film coefficient in W/(m²·K), for a drop across it in K."""
        s, water = self.steam, self.steam.liquid
        return c(
            condensation.nusselt_vertical,
            k=water.conductivity,
            rho=water.density,
            rho_v=s.vapour_density,
            r=s.latent_heat,
            mu=water.viscosity,
            dt=drop,
            L=self.tubing.metres[2],
        )

    def inside(self, c: Calculator, flux: float) -> Number:
        """Return the solution's film coefficient in W/(m²·K), for a flux on the inner surface.

        A hotter wall would help a pumped flow, and is left out.
        """
        liquid, (_, bore, length) = self.liquid, self.tubing.metres
        rho, mu, k = liquid.density, liquid.viscosity, liquid.conductivity
        if not self.tubing.forced:
            T = self.boiling + self.hydrostatic + KELVIN
            rho_v, sigma = self.vapour_density, self.tension
            return c(
                boiling.nucleate, F=1.0, rho=rho, rho_v=rho_v, k=k, mu=mu, sigma=sigma, T=T, q=flux
            )
        Re = c(convection.reynolds, w=self.basis.velocity, d=bore, rho=rho, mu=mu)
        Pr = c(convection.prandtl, c=liquid.heat_capacity, mu=mu, k=k)
        Gz = c(convection.graetz, Re=Re, Pr=Pr, d=bore, L=length)
        K0 = float(convection.transition_factor(Re))
        Nu = c(convection.tube_nusselt, Re=Re, Pr=Pr, Pr_w=float(Pr), Gz=Gz, K0=K0, mu=mu, mu_w=mu)
        return c(convection.film, Nu=Nu, k=k, d=bore)

    def warming(self, c: Calculator, flux: float) -> Number:
        """Return the K by which a pumped flow warms, for a flux on the inner surface in W/m²."""
        _, bore, length = self.tubing.metres
        rho, w, capacity = self.liquid.density, self.basis.velocity, self.liquid.heat_capacity
        return c(evaporation.warming, q=flux, L=length, d=bore, rho=rho, w=w, c=capacity)

    @cached_property
    def _unit(self) -> tuple[float, float, float]:
        """The condensate's film at 1 K; the inner film and half the warming at 1 W/m²."""
        c, (outside, bore, _) = Batch(), self.tubing.metres
        half = self.warming(c, outside / bore) / 2 if self.tubing.forced else 0.0
        return float(self.condensing(c, 1.0)), float(self.inside(c, outside / bore)), float(half)

    def film_drop(self, flux: float) -> float:
        """Return the temperature drop across the condensate, in K."""
        return float((flux / self._unit[0]) ** (4 / 3))

    def excess(self, flux: float) -> float:
        """Return the K by which the tubes' contents are hotter than the boiling surface."""
        return self.hydrostatic + flux * self._unit[2]

    def overall(self, c: Calculator, outer: float, inner: float) -> Number:
        """Return the overall coefficient from the two film coefficients, in W/(m²·K)."""
        (outside, bore, _), (r_o, r_i) = self.tubing.metres, self.basis.fouling
        k = self.basis.tube_metal.steel.conductivity
        return c(
            surface.overall_coefficient,
            a_o=outer,
            r_o=r_o,
            d_o=outside,
            d_i=bore,
            k=k,
            r_i=r_i,
            a_i=inner,
        )

    @cached_property
    def _wall(self) -> float:
        return float(1 / self.overall(Batch(), math.inf, math.inf))

    def beyond_film(self, flux: float) -> float:
        """Return the K from the surface under the condensate to the solution's boiling point."""
        outside, bore, _ = self.tubing.metres
        inner = self._unit[1] * (1.0 if self.tubing.forced else flux ** (2 / 3))
        return float(flux * (self._wall + outside / (bore * inner) + self._unit[2]))

    def difference(self, flux: float) -> float:
        """Return the temperature difference in K that a flux needs, less the hydrostatic loss."""
        return self.film_drop(flux) + self.beyond_film(flux)

    def tube_temperature(self, flux: float) -> float:
        """Return the metal's temperature in °C at its lowest, with the steam's side fouled."""
        half_wall = self.tubing.wall / 2e3 / self.basis.tube_metal.steel.conductivity
        under_film = self.steam.temperature - self.film_drop(flux)
        return under_film - flux * (self.basis.fouling[0] + half_wall)
