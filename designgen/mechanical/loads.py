"""Masses, the centre of gravity and the loads on the supports."""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from designgen.calc.record import Note, Section, Table
from designgen.mechanical.supports.tower import Tower
from designgen.mechanics.quantities import GRAVITY
from drawings.language import Amount, Text, UnitLabel, Units
from geometry.apparatus import Apparatus
from geometry.parts.attachments import Lug
from geometry.parts.pipe_stacks import Rack
from geometry.parts.saddles import Saddle
from geometry.parts.skirts import Skirt


@dataclass(frozen=True)
class Masses:
    """The masses in kg, and the empty centre of gravity in the model's coordinates."""

    empty: float
    operating: float
    flooded: float
    centre: tuple[float, ...]
    support_loads: dict[str, list[float]]
    """N on each support, by state."""
    outside: tuple[float, float] | None = None
    """The least and the most that outside loads add to one support, N."""
    remarks: tuple[Note | Table, ...] = ()
    """What else the report says of these loads."""

    def results(self) -> dict[str, Any]:
        """Return the entries of `design.json`."""
        return {
            "operating_mass_kg": self.operating,
            "flooded_mass_kg": self.flooded,
            "centre_of_gravity_mm": [round(x, 1) for x in self.centre],
            "support_loads_N": self.support_loads,
            **({"support_load_from_outside_N": list(self.outside)} if self.outside else {}),
        }

    def section(self) -> Section:
        """Return the report's section on masses and support loads."""
        c = Section(Text("Masses and support loads"))
        states = (Text("Empty"), Text("Operating"), Text("Flooded with water"))
        masses = (self.empty, self.operating, self.flooded)
        loads = list(self.support_loads.values())
        head = [
            UnitLabel(Text("Support {number}", number=n + 1), Units.KN)
            for n in range(len(loads[0]))
        ]
        rows = (
            [state, round(mass), *(round(f / 1000, 1) for f in each)]
            for state, mass, each in zip(states, masses, loads, strict=True)
        )
        c.table(
            Text("Without insulation and piping"),
            (Text("State"), UnitLabel(Text("Mass"), Units.KG), *head),
            rows,
        )
        if self.outside:
            low, high = (round(force / 1000, 1) for force in self.outside)
            c.note(
                Text(
                    "The outside loads add from {low} to {high} to a support; a minus acts "
                    "upwards.",
                    low=Amount(low, Units.KN, with_symbol=False),
                    high=Amount(high, Units.KN),
                )
            )
        x, y, z = (round(value) for value in self.centre)
        c.note(
            Text(
                "Centre of gravity when empty, in the model's coordinates: x = {x}, y = {y}, z = "
                "{z}.",
                x=Amount(x, Units.MM),
                y=Amount(y, Units.MM),
                z=Amount(z, Units.MM),
            )
        )
        c.entries += self.remarks
        return c


def weigh(apparatus: Apparatus, contents: float, water: float, middle: float) -> Masses:
    """Share the masses among the supports. The liquid acts at `middle` along the axis.

    Lugs are taken as equal springs.
    """
    empty, centre = apparatus.mass, apparatus.centre_of_gravity
    saddles = sorted(p.origin[0] for kind in (Saddle, Rack) for _, _, p in apparatus.pieces(kind))

    feet = [
        np.array(p.point(x=lug.seat_radius + lug.arm)[:2]) for _, lug, p in apparatus.pieces(Lug)
    ]

    def loads(liquid: float) -> list[float]:
        if apparatus.pieces(Skirt):
            return [float(round(GRAVITY * (empty + liquid)))]
        if not saddles:
            statics = np.vstack([np.ones(len(feet)), np.transpose(feet)])
            shares = np.linalg.pinv(statics) @ [empty + liquid, *(empty * centre[:2])]
            return [float(round(GRAVITY * share)) for share in shares]
        first, second = saddles
        on_second = (empty * (centre[0] - first) + liquid * (middle - first)) / (second - first)
        return [float(round(GRAVITY * mass)) for mass in (empty + liquid - on_second, on_second)]

    by_state = {"empty": loads(0.0), "operating": loads(contents), "flooded": loads(water)}
    return Masses(empty, empty + contents, empty + water, tuple(map(float, centre)), by_state)


def weigh_on_skirt(apparatus: Apparatus, tower: Tower) -> Masses:
    """Return the masses of a vessel on a skirt."""
    empty, centre = apparatus.mass, tuple(map(float, apparatus.centre_of_gravity))
    operating, flooded = empty + sum(mass for *_, mass in tower.liquid), empty + tower.water[2]
    states = {"empty": empty, "operating": operating, "flooded": flooded}
    by_state = {state: [float(round(GRAVITY * mass))] for state, mass in states.items()}
    return Masses(empty, operating, flooded, centre, by_state)


def with_outside_loads(masses: Masses, apparatus: Apparatus, force: float, moment: float) -> Masses:
    """Add a `force` that pulls upwards, and a `moment` at the feet in any direction."""
    if not (lugs := apparatus.pieces(Lug)):
        return replace(masses, outside=(float(round(-force)),) * 2)
    radius = lugs[0][1].seat_radius + lugs[0][1].arm
    mean, swing = -force / len(lugs), 2 * moment / (len(lugs) * radius)
    return replace(masses, outside=(float(round(mean - swing)), float(round(mean + swing))))
