"""The wind and the earthquake on an apparatus on saddles, racks, lugs or legs."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from designgen.calc.record import DESIGN, ERECTION, PROCESS, TEST, Section, Value
from designgen.calc.sources import DESIGN_RULE
from designgen.codes.chamber import Case, MaterialSpec
from designgen.codes.components import Pushed
from designgen.mechanical.builder import Builder
from designgen.mechanical.supports.footing import STATES
from designgen.mechanical.supports.spec import Site
from designgen.mechanics import site_loads as sl
from designgen.mechanics.quantities import GRAVITY, Moment
from drawings.language import Text, UnitLabel, Units
from geometry.parts.part import Role
from geometry.parts.walls import Cylinder
from geometry.place import Array

INSULATION_DENSITY = 250.0
"""The kg/m³ of insulation with its cladding."""
TEST_WIND = 0.6
"""The share of the wind that acts in the hydrotest. No earthquake does."""
SLENDER = 15.0
"""A cantilever of more widths than this is checked for resonance across the wind."""
SLICES = 80
TITLE = Text("Wind and earthquake")
RESONANCE = Text("Resonance across the wind")


@dataclass(frozen=True, eq=False)
class Profile:
    """An apparatus in slices along its axis, in mm and kg."""

    edges: Array
    steel: Array
    walls: Array
    """The width of the pressure walls in each slice."""
    low: Array
    high: Array
    """The outline of each slice runs from `low` to `high`."""
    centre: float
    """The X of the centre of gravity."""

    @property
    def middles(self) -> Array:
        return (self.edges[1:] + self.edges[:-1]) / 2

    @property
    def step(self) -> float:
        return float(self.edges[1] - self.edges[0])

    @property
    def room(self) -> Array:
        """The share of the contents that each slice holds."""
        return np.asarray(self.walls**2 / np.sum(self.walls**2))


def profile_of(builder: Builder, is_vertical: bool) -> Profile:
    """Slice what a builder holds. Each piece fills the box round it, and is spread evenly in it."""
    lines = [(line, *line.boxes()) for line in builder.lines if line.places]
    ends = min(low[:, 2].min() for _, low, _ in lines), max(high[:, 2].max() for *_, high in lines)
    edges, across = np.linspace(*ends, SLICES + 1), int(is_vertical)
    steel, walls, lowest, highest = np.zeros((4, SLICES))
    moment = 0.0
    for line, low, high in lines:
        passed = np.clip((edges - low[:, 2:]) / (high - low)[:, 2:], 0, 1)
        shares = np.diff(passed)
        steel += line.piece_mass * shares.sum(axis=0)
        moment += line.piece_mass * (low + high)[:, 0].sum() / 2
        if line.part.role.is_outside:
            spans = shares > 0
            lowest = np.minimum(lowest, (spans * low[:, across, None]).min(axis=0))
            highest = np.maximum(highest, (spans * high[:, across, None]).max(axis=0))
            if line.part.role is Role.WALL:
                walls = np.maximum(walls, (spans * (high - low)[:, 1:2]).max(axis=0))
    return Profile(edges, steel, walls, lowest, highest, moment / steel.sum())


def at_rest(builder: Builder, carried: tuple[float, float] = (0.0, 0.0)) -> tuple[Pushed, ...]:
    """Return the states of what a builder holds where nothing pushes it."""
    service, flooded = (sum(pair) for pair in zip(builder.contents(), carried, strict=True))
    return tuple(
        Pushed(case, STATES[case][1], GRAVITY * (builder.mass + more))
        for case, more in ((DESIGN, service), (TEST, flooded), (ERECTION, 0.0))
    )


def check_resonance(
    c: Section, moment: float, wall: Cylinder, metal: MaterialSpec, case: Case
) -> None:
    """Add to a section the check of the bending that the resonance gives in a wall."""
    stress = c(
        sl.bending_stress,
        M=c.given(Moment, moment, Text("across the wind and along it together")),
        D=wall.inner_diameter,
        s=wall.thickness,
        c=metal.cylinder_allowance(c, wall),
    )
    c.check("wind.resonance", RESONANCE, DESIGN_RULE, stress, metal.stress(c, case, wall.thickness))


class Exposure:
    """The loads of a site on all that a builder holds. `section` records how they are found.

    `extra` is the kg that it carries besides, in service and flooded.
    """

    def __init__(
        self,
        site: Site,
        builder: Builder,
        metal: MaterialSpec,
        insulation: float,
        is_vertical: bool,
        extra: tuple[float, float] = (0.0, 0.0),
    ) -> None:
        self.site, self.metal, self.insulation = site, metal, insulation
        self.profile = body = profile_of(builder, is_vertical)
        self.section = Section(TITLE, case=PROCESS)
        self.widths = body.high - body.low + 2 * insulation
        ring = math.pi * (body.walls + insulation) * insulation * (body.walls > 0)
        ends = 2 * math.pi / 4 * body.walls.max() ** 2 * insulation * body.room
        cover = INSULATION_DENSITY * (ring * body.step + ends) / 1e9
        self.cover = float(cover.sum())
        """The kg of the insulation."""
        service, flooded = (
            body.steel + cover + (contents + more) * body.room
            for contents, more in zip(builder.contents(), extra, strict=True)
        )
        self.masses: dict[str, Array] = {DESIGN: service, TEST: flooded, ERECTION: body.steel}

    def _shaking(self) -> float:
        site = self.site
        if not site.is_seismic:
            return 0.0
        return self.metal.code.seismic_share(self.section, site.intensity, site.elevation)

    def _wind(self, top: float, height: float, period: float) -> Value:
        c, code = self.section, self.metal.code
        pressure = code.wind_pressure(c, self.site.wind, top / 1e3, height / 1e3, period)
        return Value(float(pressure), sl.Gusty)

    def _blown(self, pressure: Value, area: float, origin: str) -> float:
        c = self.section
        return c(sl.wind_force, q=pressure, A=c.given(sl.Outline, area / 1e6, origin))

    def _tabled(self, pushes: Sequence[Pushed]) -> tuple[Pushed, ...]:
        is_lying = any(push.along for push in pushes)
        head = (
            Text("State"),
            UnitLabel(Text("Weight"), Units.KN),
            UnitLabel(Text("Shear force"), Units.KN),
            UnitLabel(Text("Along the axis"), Units.KN)
            if is_lying
            else UnitLabel(Text("Moment"), Units.KN_M),
        )
        rows = (
            (
                p.heading,
                *(round(x / 1e3, 1) for x in (p.weight, p.shear, p.along or p.moment / 1e3)),
            )
            for p in pushes
        )
        self.section.table(Text("The greatest of these loads in each state"), head, rows)
        return tuple(pushes)

    def lying(self, height: float) -> tuple[Pushed, ...]:
        """Return the loads on a horizontal body whose axis is `height` above its base."""
        body, c = self.profile, self.section
        tall = float(body.high.max()) + self.insulation + height
        pressure = self._wind(self.site.elevation + tall, tall, 0.0)
        side = self._blown(pressure, self.widths.sum() * body.step, Text("from the side"))
        face = self.widths.max() * (body.walls.max() + 2 * self.insulation)
        end = self._blown(pressure, face, Text("from the end"))
        # The liquid and the wind act at the middle of the outline.
        rise = max(0.0, body.centre, self.widths @ (body.high + body.low) / 2 / self.widths.sum())
        shaking, pushes = self._shaking(), []
        for case, masses in self.masses.items():
            weight, wind = GRAVITY * float(masses.sum()), TEST_WIND if case == TEST else 1.0
            quake = c(sl.quake_force, a=shaking, G=weight) if shaking and case != TEST else 0.0
            across, along = max(wind * side, quake), max(wind * end, quake)
            pushes.append(
                Pushed(case, STATES[case][1], weight, across, across * float(rise), along)
            )
        return self._tabled(pushes)

    def _period(self, length: float, wall: Cylinder, case: Case, state: str) -> Value:
        inertia = math.pi / 64e12 * (wall.outer_diameter**4 - wall.inner_diameter**4)
        rigidity = 1e6 * self.metal.steel.modulus(case.temperature) * inertia
        mass = 1e3 * float(self.masses[state].mean()) / self.profile.step
        return self.section(sl.cantilever_period, l=length / 1e3, m=mass, EI=rigidity)

    def standing(
        self,
        z: float,
        depth: float,
        up: int,
        wall: Cylinder,
        case: Case,
        sides: Sequence[int] = (1, -1),
    ) -> tuple[Pushed, ...]:
        """Return the loads on a vertical body that is held at `z`, `depth` above its base.

        `up` is the sign of Z upwards, and `wall` the shell that bends. A gust or a mode may load
        one side of the supports alone, so the moment is the greatest of those of the `sides`.
        """
        body, c, site = self.profile, self.section, self.site
        arms = up * (body.middles - z)
        under, over = body.step / 2 - float(arms.min()), body.step / 2 + float(arms.max())
        top, longest = max(site.elevation + depth, under) + over, max(under, over)

        def moment(forces: Array) -> float:
            return max(float(forces @ np.maximum(side * arms, 0)) for side in sides)

        pressure = self._wind(top, under + over, self._period(longest, wall, case, DESIGN))
        blown = self._blown(pressure, self.widths.sum() * body.step, Text("from the side"))
        wind = np.array([blown, moment(blown * self.widths / self.widths.sum())])
        shaking, pushes = self._shaking(), []
        width = wall.outer_diameter + 2 * self.insulation
        for state, masses in self.masses.items():
            weight, loads = (
                GRAVITY * float(masses.sum()),
                wind * (TEST_WIND if state == TEST else 1),
            )
            if shaking and state != TEST:
                quake = c(sl.quake_force, a=shaking, G=weight)
                loads = np.maximum(loads, (quake, moment(shaking * GRAVITY * masses)))
            if longest > SLENDER * width and state != TEST:
                c.begin(state, Text("{title}: {state}", title=RESONANCE, state=STATES[state][1]))
                period = self._period(longest, wall, case, state)
                # The supports give, so the resonance may come at any lower speed too.
                critical, strongest, load = map(
                    float, self.metal.code.resonance(c, site.wind, top / 1e3, width / 1e3, period)
                )
                across = load / 1e3 * longest * np.array([sl.MODE_FORCE, sl.MODE_MOMENT * longest])
                both = np.hypot(across, wind * min(critical / strongest, 1) ** 2)
                check_resonance(c, float(both[1]), wall, self.metal, case)
                loads = np.maximum(loads, both)
            pushes.append(Pushed(state, STATES[state][1], weight, *map(float, loads)))
        return self._tabled(pushes)
