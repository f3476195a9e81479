"""A length of shell with its rings and nozzles."""

from __future__ import annotations

import itertools
from collections.abc import Sequence
from dataclasses import replace
from functools import cache, partial

from designgen.calc.record import Section
from designgen.codes.chamber import Chamber, MaterialSpec
from designgen.codes.components import Host
from designgen.mechanical import rings
from designgen.mechanical.body_flanges import BodyFlange
from designgen.mechanical.builder import Builder, Proof
from designgen.mechanical.choice import choose
from designgen.mechanical.nozzle_layout import KeepOut, PlacedNozzle, Request, Surface, ligaments
from designgen.mechanical.nozzles import NozzleDesign, NozzleSpec, design_nozzle
from designgen.mechanical.rings import Bays
from designgen.mechanical.walls import stock_walls, wall_basis
from drawings.language import Text
from geometry.parts.walls import Cylinder, Opening
from geometry.place import Place, on_axis

SIDE_ANGLES = (0.0, 180.0, 45.0, 135.0, 90.0, 225.0, 315.0, 270.0)
LEAST_RING_PITCH = 500.0
MOST_RINGS = 24
WALLS_TRIED = 8
MAIN_SHELL = "shell"
"""The id of the section that checks the wall of a vessel's own shell."""


def course_walls(
    name: str, diameter: float, span: float, metal: MaterialSpec, chamber: Chamber
) -> list[float]:
    """From the thinnest that bears the pressures over a span."""
    stock = stock_walls(diameter, metal)
    least = choose(
        name,
        stock,
        lambda s: metal.code.check_cylinder(
            name, metal.catalogue.cylinder(diameter, s, span), metal, chamber, span
        ),
    ).part
    return [s for s in stock if s >= least][:WALLS_TRIED]


def ring_counts(
    name: str, diameter: float, length: float, metal: MaterialSpec, chamber: Chamber
) -> list[int]:
    """None; and for each thinner wall, the fewest rings that allow it and two more."""
    if not chamber.external_pressure:
        return [0]
    counts = range(min(MOST_RINGS, int(length / LEAST_RING_PITCH)) + 1)
    groups = itertools.groupby(
        counts,
        key=lambda n: course_walls(name, diameter, 0.9 * length / (n + 1), metal, chamber)[0],
    )
    return [count for _, group in groups for count in list(group)[:3]]


def walls_and_rings(
    name: str,
    diameter: float,
    length: float,
    metal: MaterialSpec,
    chamber: Chamber,
    fixed: float | None,
) -> list[tuple[float, int]]:
    """Thicknesses with numbers of rings that may pass, the lightest first."""
    options = [
        (wall, count)
        for count in ring_counts(name, diameter, length, metal, chamber)
        for wall in (
            [fixed]
            if fixed
            else course_walls(name, diameter, 0.9 * length / (count + 1), metal, chamber)
        )
    ]
    # A ring, with its welding, is worth about this section of metal.
    return sorted(options, key=lambda option: option[0] * length + option[1] * 0.6 * diameter)


class Course:
    """Runs from z = 0. With `lenient` its own wall may fail; with `tolerant`, a fixed nozzle."""

    def __init__(
        self,
        name: str,
        shell: Cylinder,
        metal: MaterialSpec,
        chamber: Chamber,
        bays: Bays,
        lenient: bool = False,
        tolerant: bool = False,
        bar: tuple[float | None, float | None] = (None, None),
        wall_id: str = "",
    ) -> None:
        self.name, self.shell, self.metal, self.chamber, self.bays = (
            name,
            shell,
            metal,
            chamber,
            bays,
        )
        self.lenient, self.tolerant = lenient, tolerant
        self.wall_id = wall_id
        """The id of the section that checks the wall for pressure."""
        self.surface, self.placed = Surface(shell), list[PlacedNozzle]()
        self.holes: list[Opening] = []
        """Besides those of the placed nozzles."""
        self.nozzle = cache(self._design_nozzle)
        self.ring = rings.design_ring(shell, bays, metal, chamber, bar) if bays.count else None
        self.ringed = (
            None
            if not self.ring
            else metal.code.check_rings(
                rings.TITLE, shell, self.ring, bays.span, bays.length, metal, chamber
            )
        )
        if self.ring:
            self.surface.claim(
                rings.TITLE,
                [
                    [
                        KeepOut(rings.TITLE, z, 0, self.ring.thickness / 2 + 10, 180)
                        for z in bays.stations
                    ]
                ],
            )

    @property
    def ringed_limit(self) -> float | None:
        """The external pressure that the ringed shell bears as a whole."""
        return (
            self.chamber.external_pressure / self.ringed.worst.utilisation if self.ringed else None
        )

    def _design_nozzle(self, spec: NozzleSpec) -> NozzleDesign:
        return design_nozzle(
            Text("Nozzle DN{dn}: {where}", dn=spec.dn, where=self.name),
            spec,
            Host(self.shell, self.metal, self.chamber, self.bays.span),
            self.shell.seat,
            self.lenient or (self.tolerant and spec.is_fixed),
        )

    def site(
        self, request: Request, wanted: float, angles: Sequence[float] = SIDE_ANGLES
    ) -> PlacedNozzle:
        self.placed.append(self.surface.site(request, self.nozzle(request.spec), wanted, angles))
        return self.placed[-1]

    def overhang(self, *body_flanges: BodyFlange | None) -> float:
        """How far the rings and the given flanges stand out from the shell."""
        widths = [c.row.outside for c in body_flanges if c] + [
            self.ring.outer_diameter if self.ring else 0.0
        ]
        return max(0.0, (max(widths) - self.shell.outer_diameter) / 2)

    def place(self, builder: Builder, unsited: Sequence[Request] = ()) -> None:
        """A trial, to be weighed, has its `unsited` nozzles anywhere."""
        shell, chamber = self.shell, self.chamber
        placed = [
            *self.placed,
            *(PlacedNozzle(r, self.nozzle(r.spec), shell.length / 2, 0.0) for r in unsited),
        ]
        seats = [on_axis(s.distance).radial(s.angle) for s in placed]
        holes = [s.nozzle.opening(seat) for s, seat in zip(placed, seats, strict=True)]
        self.pierced = replace(shell, openings=(*holes, *self.holes))
        wall: Proof = partial(
            chamber.code.check_cylinder, self.name, shell, self.metal, span=self.bays.span
        )
        checks = [
            builder.prove(proof, chamber)
            for proof in (wall, *ligaments(self.placed, on_shell=True))
        ]
        checks[0].id = self.wall_id
        builder.add(
            self.name,
            self.pierced,
            self.metal.steel,
            Place(),
            checks=checks,
            basis=wall_basis(shell, self.metal, chamber),
        )
        for s, seat in zip(placed, seats, strict=True):
            s.nozzle.place(builder, Place(), seat, s.request.service, s.request.order)
            builder.proofs += (s.nozzle.check, *[s.nozzle.check_blind] * s.request.spec.blind)
        if self.ring and self.ringed:
            builder.add(
                rings.TITLE,
                self.ring,
                self.metal.steel,
                *map(on_axis, self.bays.stations),
                checks=[self.ringed],
            )

    def add_check(self, builder: Builder, section: Section) -> None:
        """Once it is placed."""
        builder.add(self.name, self.pierced, self.metal.steel, checks=[section])
