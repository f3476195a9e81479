"""One effect's process calculation, as the report prints it."""

from __future__ import annotations

from typing import Annotated

import numpy as np

from designgen.calc.formula import Quantity
from designgen.calc.maths import Number
from designgen.calc.record import PROCESS, Curve, Plot, Section, Value
from designgen.calc.roots import root
from designgen.calc.sources import DESIGN_RULE, THESIS
from designgen.families.evaporator.train import Effect, Train
from designgen.process import boiling, condensation, surface
from designgen.process import evaporation as ev
from designgen.process.quantities import (
    Conductivity,
    Density,
    HeatCapacity,
    VapourDensity,
    Viscosity,
)
from designgen.properties import steam
from designgen.properties.substances import Water
from drawings.language import Amount, Text, UnitLabel, Units

ViscosityLimit = Annotated[
    Number, Quantity("[μ]", "Pa·s", "Highest viscosity for this circulation")
]

LEAST_USEFUL = {False: 5.0, True: 3.0}
"""The least useful temperature difference in K, by whether the circulation is forced."""
THICKEST = {False: 0.008, True: 0.1}
"""The highest viscosity in Pa·s, by whether the circulation is forced."""
CRITICAL_FLUX = "evaporator.critical-heat-flux"


def balance(train: Train, effect: Effect) -> Section:
    """Return the section with an effect's material and heat balances."""
    c, heating, duty = Section(Text("Balances"), case=PROCESS), effect.heating, train.basis.duty
    solution, x_f, x_p = duty.solution, effect.feed_concentration, heating.concentration
    G = c.given(ev.Feed, effect.feed)
    product = c(ev.product_flow, G=G, x_f=x_f, x_p=x_p)
    W = c(ev.evaporated, G_f=G, G_p=product)
    c.given(ev.VapourPressure, heating.vapour.pressure)
    t_b = c(
        ev.boiling_point,
        t=c.given(ev.WaterBoils, heating.vapour.temperature, "IAPWS"),
        rise=c.given(ev.Rise, heating.rise, solution.rule),
    )
    t_f, i_w = effect.feed_temperature, steam.saturated(t_b).liquid_enthalpy
    q_p, q_f = solution.heat(x_p, t_b), solution.heat(x_f, t_b)
    Q_h = c(ev.preheat, G=G, c=solution.heat_capacity(x_f), t_b=t_b, t_f=t_f)
    Q_e = c(ev.evaporation_heat, W=W, i_v=effect.vapour_enthalpy, i_w=i_w)
    Q_c = c(ev.concentration_heat, G=G, x=x_f, q_p=q_p, q_f=q_f)
    Q = c(ev.duty, k=duty.loss, Q_h=Q_h, Q_e=Q_e, Q_c=Q_c)
    D = c(ev.steam_flow, Q=Q, i_s=effect.steam_enthalpy, i_c=heating.steam.liquid_enthalpy)
    streams = (
        (Text("Solution in"), G, x_f, t_f, solution.enthalpy(x_f, t_f)),
        (Text("Heating steam in"), D, 0.0, heating.steam.temperature, effect.steam_enthalpy),
        (Text("Solution out"), -product, x_p, t_b, solution.enthalpy(x_p, t_b)),
        (Text("Vapour out"), -W, 0.0, t_b, effect.vapour_enthalpy),
        (Text("Condensate out"), -D, 0.0, heating.steam.temperature, heating.steam.liquid_enthalpy),
    )
    rows: list[tuple[object, ...]] = [
        (name, float(flow), flow * x + 0.0, round(t, 1), round(flow * h / 1e3, 1))
        for name, flow, x, t, h in streams
    ]
    rows.append((Text("Lost to the surroundings"), "–", "–", "–", round(-duty.loss * Q / 1e3, 1)))
    head = (
        Text("Stream"),
        UnitLabel(Text("Flow"), Units.KG_PER_S),
        UnitLabel(Text("Solute"), Units.KG_PER_S),
        UnitLabel(Text("Temperature"), Units.CELSIUS),
        UnitLabel(Text("Heat"), Units.KW),
    )
    c.table(Text("Material and heat balances; what leaves is negative"), head, rows)
    return c


def _matching(effect: Effect) -> Plot:
    heating, drop = effect.heating, effect.heating.film_drop(effect.flux)
    hot, cold = heating.steam.temperature, heating.boiling + heating.hydrostatic
    fluxes = (effect.flux * np.linspace(0.0, 1.6, 41)).tolist()
    walls = [hot - heating.film_drop(q) for q in fluxes]
    left = max(walls[-1], cold + 0.01)
    ends = [root(lambda q, t=t: cold + heating.beyond_film(q) - t, 1e-9, 1e8) for t in (left, hot)]  # type: ignore[misc]
    onward = np.linspace(ends[0], ends[1], 21).tolist()
    return Plot(
        Text(
            "The two fluxes meet at a wall of {wall} and {flux}",
            wall=Amount(round(hot - drop, 1), Units.CELSIUS),
            flux=Amount(round(effect.flux / 1e3, 1), Units.KW_PER_M2),
        ),
        UnitLabel(Text("Temperature of the surface under the condensate"), Units.CELSIUS),
        UnitLabel(Text("Heat flux"), Units.KW_PER_M2),
        (
            Curve(Text("From the steam"), tuple(walls), tuple(q / 1e3 for q in fluxes)),
            Curve(
                Text("On to the solution"),
                tuple(cold + heating.beyond_film(q) for q in onward),
                tuple(q / 1e3 for q in onward),
            ),
        ),
    )


def _properties(c: Section, effect: Effect) -> None:
    heating, solution = effect.heating, effect.heating.basis.duty.solution
    fit, estimate, liquid = Text("Laliberté's fit"), Text("estimated from water's"), heating.liquid
    for key, quantity, value, origin in (
        ("density", Density, liquid.density, fit),
        ("heat_capacity", HeatCapacity, liquid.heat_capacity, fit),
        ("viscosity", Viscosity, liquid.viscosity, fit),
        ("conductivity", Conductivity, liquid.conductivity, estimate),
        ("surface_tension", boiling.Tension, heating.tension, estimate),
    ):
        c.given(quantity, value, Text("the task") if key in solution.own else origin)
    c.given(VapourDensity, heating.vapour_density, "IAPWS")


def heat_transfer(train: Train, effect: Effect) -> Section:
    """Return the section that finds an effect's required surface and checks its limits."""
    c = Section(Text("Heat transfer"), case=PROCESS)
    heating = effect.heating
    forced = train.tubing.forced
    outside, bore, length = train.tubing.metres
    _properties(c, effect)
    c.check(
        "evaporator.viscosity",
        Text("Viscosity"),
        THESIS,
        Value(heating.liquid.viscosity, Viscosity),
        Value(THICKEST[forced], ViscosityLimit),
    )
    flux = c.given(surface.Flux, effect.flux, Text("where the two fluxes meet"))
    inner = c(ev.inside_flux, q=flux, d_o=outside, d_i=bore)
    if forced:
        excess = c.given(ev.Hydrostatic, heating.warming(c, inner) / 2, Text("half the warming"))
    else:
        c(ev.mid_pressure, p=heating.vapour.pressure, rho=heating.liquid.density, L=length)
        excess = c.given(
            ev.Hydrostatic, heating.hydrostatic, Text("from the boiling point at that pressure")
        )
    useful = c(
        ev.useful_difference,
        t_s=heating.steam.temperature,
        t=c(ev.tube_temperature, t=heating.boiling, excess=excess),
    )
    c.check(
        "evaporator.temperature-difference",
        Text("Useful temperature difference"),
        DESIGN_RULE,
        Value(LEAST_USEFUL[forced], ev.LeastUseful),
        useful,
    )
    drop = c.given(
        condensation.FilmDrop, heating.film_drop(effect.flux), Text("where the two fluxes meet")
    )
    outer = c.named(surface.OutsideFilm, heating.condensing(c, drop))
    K = heating.overall(c, outer, c.named(surface.InsideFilm, heating.inside(c, inner)))
    c.entries.append(_matching(effect))
    if len(train.effects) > 1:
        total = c.given(ev.TotalUseful, sum(e.useful for e in train.effects))
        ratios = c.given(ev.TotalRatio, sum(e.duty * e.useful / e.flux for e in train.effects))
        useful = c(ev.equal_area_share, total=total, Q=effect.duty, K=K, ratios=ratios)
    c(ev.required_area, Q=effect.duty, K=K, dt=useful)
    if not forced:
        critical = Water.critical_pressure
        reduced = heating.vapour.pressure / critical
        limit = c(boiling.tube_critical_flux, d=bore, L=length, p_c=critical, p_r=reduced)
        allowed = c(boiling.allowed_flux, q=limit)
        c.check(CRITICAL_FLUX, Text("Critical heat flux"), boiling.PALEN, inner, allowed)
    return c
