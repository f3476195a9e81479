"""The feed's components, their equilibrium, and the properties of their boiling mixtures."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from designgen.equipment.body.conditions import Notes, refuse, require_within
from designgen.process.binary import GRID, Isobar
from designgen.properties import activity, fitting
from designgen.properties.activity import ActivityModel
from designgen.properties.components import Component, Vector, component, molar_masses, normalised
from designgen.properties.curves import KELVIN
from designgen.properties.equilibrium import Equilibrium, Flash
from designgen.properties.gas_mixing import gas_fit
from designgen.properties.liquid_mixing import liquid_fit, surface_tension
from designgen.properties.names import find_fluid
from designgen.properties.substances import ASSOCIATING, GAS_CONSTANT
from designgen.task.column import ColumnTask, EquilibriumTable
from designgen.task.streams import Composition, Fraction
from drawings.language import Text

POOR_FIT = 0.02
"""In y: beyond it the user's points are interpolated instead."""
ASSOCIATION = {"7732-18-5": 2.6, "67-56-1": 1.9, "64-17-5": 1.5}


@dataclass(frozen=True, eq=False)
class Boiling:
    """A liquid at its bubble point, with its vapour. Masses are molar."""

    flash: Flash
    liquid_mass: float
    vapour_mass: float
    density: float
    viscosity: float
    vapour_density: float
    vapour_viscosity: float
    tension: float


@dataclass(frozen=True, eq=False)
class System:
    parts: tuple[Component, ...]
    feed: Vector
    """Mole fractions."""
    equilibrium: Equilibrium
    pressure: float
    origin: str
    points: Vector | None = None
    """The user's x, y and t, of the first component."""
    interpolated: bool = False

    @cached_property
    def masses(self) -> Vector:
        return molar_masses(self.parts)

    def index(self, key: str, name: str) -> int:
        named = find_fluid(name)
        if found := [n for n, part in enumerate(self.parts) if named and part.cas == named.cas]:
            return found[0]
        raise refuse(
            key,
            Text(
                "“{name}” is not in the feed, which holds: {fluids}.",
                name=name,
                fluids=[p.name for p in self.parts],
            ),
        )

    def flash(self, z: Vector, share: float = 0.0, pressure: float | None = None) -> Flash:
        return self.equilibrium.solve(z, pressure or self.pressure, share, z)

    def checked(self, x: Vector) -> Flash:
        """A bubble point, refused if the liquid splits or the model does not reach it."""
        return (
            self.flash(x)
            if self.points is not None
            else self.equilibrium.bubble_point(x, self.pressure)
        )

    def volatilities(self, state: Flash) -> Vector:
        return self.equilibrium.ratios(
            state.temperature, state.pressure, state.liquid, state.vapour
        )

    def by_mass(self, x: Vector) -> Vector:
        return normalised(x * self.masses)

    def liquid(self, name: str, x: Vector, t: float) -> float:
        return liquid_fit(name, self.parts, self.by_mass(x), t, t)(t)

    def sensible(self, x: Vector, start: float, end: float) -> float:
        """J/mol to bring a liquid from one temperature to another."""
        return (
            self.liquid("heat_capacity", x, (start + end) / 2)
            * float(x @ self.masses)
            * (end - start)
        )

    def _vapour(self, y: Vector, t: float) -> tuple[float, float]:
        """Density and viscosity. An acid's vapour is denser than the ideal gas that stands for
        it."""
        if any(part.cas in ASSOCIATING for part in self.parts):
            from chemicals import viscosity_gas_Gharagheizi

            viscosities = [
                viscosity_gas_Gharagheizi(t + KELVIN, part.tc, part.pc, 1e3 * part.molar_mass)
                for part in self.parts
            ]
            return self.pressure * float(y @ self.masses) / (GAS_CONSTANT * (t + KELVIN)), float(
                y @ viscosities
            )
        density, viscosity = (
            gas_fit(name, self.parts, y, self.pressure, t, t)(t)
            for name in ("density", "viscosity")
        )
        return density, viscosity

    def boiling(self, x: Vector) -> Boiling:
        state = self.flash(x)
        t, y = state.temperature, state.vapour
        return Boiling(
            state,
            float(x @ self.masses),
            float(y @ self.masses),
            self.liquid("density", x, t),
            self.liquid("viscosity", x, t),
            *self._vapour(y, t),
            surface_tension(self.parts, x, t, self.equilibrium.model),
        )

    def molar_volume(self, n: int) -> float:
        """Of the boiling liquid, after Tyn and Calus."""
        return float(0.285e-6 * (1e6 * self.parts[n].vc) ** 1.048)

    def solvent_mass(self, x: Vector) -> float:
        return float(x @ (self.masses * [ASSOCIATION.get(part.cas, 1.0) for part in self.parts]))

    def isobar(self, light: int) -> Isobar:
        if self.interpolated and self.points is not None:
            x, y, t = (
                self.points.T if light == 0 else (self.points[::-1] * (-1, -1, 1) + (1, 1, 0)).T
            )
            return Isobar(
                GRID,
                np.interp(GRID, x, np.log(y * (1 - x) / (x * (1 - y)))),
                np.interp(GRID, [0, *x, 1], [self._pure(1 - light), *t, self._pure(light)]),
            )
        states = [self.flash(np.roll([x, 1 - x], light)) for x in GRID]
        ratios = np.log([self.volatilities(state) for state in states])
        return Isobar(
            GRID,
            ratios[:, light] - ratios[:, 1 - light],
            np.array([state.temperature for state in states]),
        )

    def _pure(self, n: int) -> float:
        return self.parts[n].pure.boiling_point(self.pressure)


def _components(feed: str | Composition) -> tuple[tuple[Component, ...], Vector]:
    if isinstance(feed, str):
        raise refuse(
            "feed.fluid",
            Text(
                "Give the components, like {example}.",
                example='{ benzene = "50 mol%", toluene = "50 mol%" }',
            ),
        )
    parts: list[Component] = []
    for name, _ in feed.fractions:
        if not (named := find_fluid(name)):
            raise refuse(
                "feed.fluid",
                Text(
                    "Unknown fluid “{name}”. A column takes only those that `designgen list "
                    "fluids` shows.",
                    name=name,
                ),
            )
        if any(part.cas == named.cas for part in parts):
            raise refuse("feed.fluid", Text("“{name}” is given twice.", name=name))
        parts.append(component(named))
    shares = np.array([share for _, share in feed.fractions])
    return tuple(parts), shares if feed.by_mole else normalised(shares / molar_masses(tuple(parts)))


def _points(table: EquilibriumTable, masses: Vector) -> Vector:
    def by_mole(share: Fraction) -> float:
        return (
            share.value
            if share.by_mole
            else float(normalised(np.array([share.value, 1 - share.value]) / masses)[0])
        )

    rows = sorted((by_mole(p.x), by_mole(p.y), p.t) for p in table.points)
    inner = np.array([row for row in rows if 0 < row[0] < 1 and 0 < row[1] < 1]).reshape(-1, 3)
    if len(inner) < 3 or (np.diff(inner[:, 0]) <= 0).any() or (np.diff(inner[:, 1]) < 0).any():
        raise refuse(
            "equilibrium.points",
            Text("Give three or more points between the pure components, in which y rises with x."),
        )
    return inner


def _fitted(
    table: EquilibriumTable,
    parts: tuple[Component, ...],
    feed: Vector,
    pressure: float,
    notes: Notes,
) -> System:
    points = _points(table, molar_masses(parts))
    measured = table.pressure or pressure
    if table.parameters or table.model in ("ideal", "unifac"):
        raise refuse(
            "equilibrium.points",
            Text("Points are fitted by wilson, van-laar or nrtl, without `parameters`."),
        )
    ideal = Equilibrium(parts, (activity.IDEAL,))
    liquids = []
    logarithms = []
    for x, y, t in points:
        liquids.append(np.array([x, 1 - x]))
        logarithms.append(
            np.log(
                [y / x, (1 - y) / (1 - x)]
                / ideal.ratios(t, measured, liquids[-1], np.array([y, 1 - y]))
            )
        )
    if np.abs(logarithms).min(axis=1).max() > 1:
        raise refuse(
            "equilibrium.points",
            Text(
                "They do not suit the boiling points of {fluids}. They must be of the feed's "
                "first component, at `equilibrium.pressure`.",
                fluids=[p.name for p in parts],
            ),
        )
    fits = {
        form: fitting.fit(form, liquids, logarithms)
        for form in ([table.model] if table.model else fitting.FORMS)
    }
    form = min(fits, key=lambda each: fits[each][1])
    equilibrium = Equilibrium(parts, (fitting.binary_model(form, *fits[form][0]),))
    miss = max(
        abs(float(equilibrium.solve(x, measured, 0.0, x).vapour[0]) - y)
        for x, (_, y, _) in zip(liquids, points, strict=True)
    )
    origin = Text(
        "{model}, fitted to the task's points within {miss} in y",
        model=equilibrium.model.name,
        miss=round(miss, 3),
    )
    if miss <= POOR_FIT:
        return System(
            parts,
            feed,
            equilibrium,
            pressure,
            origin,
            points if measured == pressure else np.empty((0, 3)),
        )
    if not math.isclose(measured, pressure, rel_tol=0.05):
        raise refuse(
            "equilibrium.points",
            Text(
                "No model fits them closer than {miss} in y, so they serve only at their own "
                "pressure.",
                miss=round(miss, 3),
            ),
        )
    notes.warnings.append(
        Text(
            "No model fits the task's points closer than {miss} in y, so the stages are stepped "
            "off on the points themselves. Check that they are of the feed's first component.",
            miss=round(miss, 3),
        )
    )
    return System(
        parts, feed, equilibrium, pressure, Text("the task's points, interpolated"), points, True
    )


def _named(
    table: EquilibriumTable, parts: tuple[Component, ...], feed: Vector, pressure: float
) -> ActivityModel:
    """A form with no published parameters is fitted to the built-in model of two components."""
    name = table.model or ""
    if table.parameters:
        if (
            name not in fitting.FORMS
            or (name == "wilson" and min(table.parameters) <= 0)
            or (name == "van-laar" and math.prod(table.parameters) <= 0)
        ):
            raise refuse(
                "equilibrium.parameters",
                Text(
                    "They need the model wilson (both above zero), van-laar (of one sign) or nrtl."
                ),
            )
        return fitting.binary_model(name, *table.parameters)
    published = {
        "ideal": lambda _: activity.IDEAL,
        "wilson": activity.wilson,
        "nrtl": activity.nrtl,
        "unifac": activity.unifac,
    }
    if name in published and (model := published[name](parts)):
        return model
    if len(parts) > 2 or name == "unifac":
        raise refuse(
            "equilibrium.model",
            Text(
                "There are no {model} parameters for every pair of these fluids. Leave this key "
                "out.",
                model=name,
            ),
        )
    usual = Equilibrium(parts)
    liquids = [np.array([x, 1 - x]) for x in np.linspace(0.02, 0.98, 9)]
    logarithms = [
        usual.model.logarithms(usual.solve(x, pressure, 0.0, x).temperature, x) for x in liquids
    ]
    model = fitting.binary_model(name, *fitting.fit(name, liquids, logarithms)[0])
    return replace(
        model,
        name=Text("{model}, fitted to {other}", model=model.name, other=usual.model.name),
        estimated=usual.model.estimated,
    )


def system_for(task: ColumnTask, notes: Notes) -> System:
    parts, feed = _components(task.feed.fluid)
    table = task.equilibrium
    pressure = task.operation.pressure
    require_within("operation.pressure", pressure / 1e3, 1, 2000, Text("kPa abs"))
    if (table.points or table.parameters) and len(parts) > 2:
        raise refuse("equilibrium", Text("`points` and `parameters` are for two components."))
    if gases := [part.name for part in parts if part.is_gas]:
        raise refuse(
            "feed.fluid",
            Text("The distillation of gases ({fluids}) is not calculated.", fluids=gases),
        )
    acids = [part.name for part in parts if part.cas in ASSOCIATING]
    if table.points:
        if acids:
            notes.warnings.append(
                Text(
                    "The molecules of {fluids} pair up in the vapour. That is left out, so the "
                    "duties and the vapour's density are rough.",
                    fluids=acids,
                )
            )
        return _fitted(table, parts, feed, pressure, notes)
    if acids:
        raise refuse(
            "equilibrium.points",
            Text(
                "The molecules of {fluids} pair up in the vapour, which no built-in model "
                "describes. Give measured points.",
                fluids=acids,
            ),
        )
    others = () if table.parameters else activity.activity_models(parts)
    equilibrium = Equilibrium(
        parts,
        (_named(table, parts, feed, pressure), *others) if table.model or table.parameters else (),
    )
    if equilibrium.model.estimated:
        notes.warnings.append(
            Text(
                "The equilibrium is predicted by {model}, not measured. Confirm it, above all "
                "near a pinch.",
                model=equilibrium.model.name,
            )
        )
    if (doubt := equilibrium.doubt(feed)) > 2:
        notes.warnings.append(
            Text(
                "Another model puts the feed's boiling or dew point {difference} K away. Check "
                "against measurements.",
                difference=round(doubt, 1),
            )
        )
    return System(parts, feed, equilibrium, pressure, equilibrium.model.name)
