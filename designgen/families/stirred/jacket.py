"""A plain jacket: a shell, a head round the outlet, and a conical closure."""

from __future__ import annotations

import math
from dataclasses import replace

from designgen.codes.components import Host, Neighbour
from designgen.families.stirred.cover import utility_services
from designgen.families.stirred.envelope import CLOSURE_ANGLE, PressureEnvelope
from designgen.families.stirred.surfaces import inlet_dn
from designgen.families.stirred.trial import Trial
from designgen.mechanical.builder import Builder
from designgen.mechanical.choice import Checked, choose
from designgen.mechanical.course import Course, course_walls
from designgen.mechanical.ends import EndSpec, design_end
from designgen.mechanical.nozzle_layout import Request, room_for
from designgen.mechanical.nozzles import NozzleSpec, rated_flange, require_dn
from designgen.mechanical.rings import Bays
from designgen.mechanical.walls import round_up, wall_basis, weld_gap
from designgen.properties.steam import Steam
from drawings.language import Text
from geometry.parts.walls import Cone, Cylinder, DishedHead, Opening
from geometry.place import Place, on_axis

JACKET_SHELL = "jacket-shell"
"""The id of the section that checks the wall of the jacket."""


class JacketWalls:
    def __init__(self, trial: Trial, thickness: float, lenient: bool) -> None:
        self.envelope = envelope = trial.envelope
        shape, D = envelope.shape, envelope.jacket_diameter
        self.metal, self.chamber = metal, chamber = shape.basis.metal, shape.utility
        self.services, stages = utility_services(shape.basis), trial.heat.stages
        upper = max((inlet_dn(s.medium, s.flows[0], metal) for s in stages), default=25)
        # Condensate flashes as it leaves, so it is given a low velocity.
        lower = max(
            (
                require_dn(
                    s.medium.name,
                    s.flows[0] / s.medium.density,
                    0.5 if isinstance(s.medium.phase, Steam) else 2.0,
                    metal,
                )
                for s in stages
            ),
            default=25,
        )
        inlet = trial.heat.inlet
        self.upper = NozzleSpec(max(upper, inlet or 0), metal)
        drain = NozzleSpec(inlet or lower, metal)
        self.outlet = envelope.bottom.placed[0].nozzle
        offset = round_up(
            room_for(self.outlet) + rated_flange(drain, chamber, False).outside / 2 + 25, 10
        )
        spec = EndSpec(
            Text("Jacket head"),
            "elliptical",
            metal,
            (Request(drain, self.services[0], 3, offset, 0.0),),
            thinnest=thickness,
        )
        shell = metal.catalogue.cylinder(D, thickness, shape.jacket_length)
        end = design_end(spec, D, Neighbour(shell, metal), chamber, False)
        assert isinstance(end.wall, DishedHead)
        self.head = end.wall
        self.end = replace(
            end,
            holes=(
                Opening(
                    on_axis(end.wall.skirt), end.wall.seat(0.0), self.outlet.neck.outer_diameter
                ),
            ),
        )
        # Lowered, so that the gap under the vessel is as wide as the one beside it.
        self.start = end.wall.skirt - envelope.head.skirt - round((D - shape.diameter) / 4)
        span = float(math.ceil(shell.length + end.buckling_length))
        self.course = Course(
            Text("Jacket shell"),
            shell,
            metal,
            chamber,
            Bays(span, end.buckling_length, 0),
            lenient,
            wall_id=JACKET_SHELL,
        )
        self.closure = self._closure(shell)

    def _cone(self, thickness: float) -> Cone:
        return Cone(
            self.envelope.jacket_diameter,
            thickness,
            self.envelope.shell.outer_diameter,
            CLOSURE_ANGLE,
            0.0,
            0.0,
        )

    def _closure(self, shell: Cylinder) -> Checked[float]:
        name = Text("Jacket closure")
        walls = (Neighbour(shell, self.metal), Neighbour(self.envelope.shell, self.metal))
        plates = [
            s for s in self.metal.catalogue.plates if shell.thickness <= s <= 2.5 * shell.thickness
        ]
        return choose(
            name,
            plates,
            lambda s: self.metal.code.check_cone(
                name, self._cone(s), self.metal, self.chamber, *walls
            ),
            self.course.lenient,
        )

    @property
    def top(self) -> float:
        return self.start + self.course.shell.length + self._cone(1.0).height

    @property
    def volume(self) -> float:
        """m³."""
        envelope, head = self.envelope, self.envelope.head
        inner = (
            math.pi / 4 * envelope.shell.outer_diameter**2 * (self.start + self.course.shell.length)
            + head.capacity
            + head.volume
        )
        return (self.course.shell.capacity + self.head.capacity - inner) / 1e9

    def site_nozzle(self) -> None:
        """As high as it can be, so that no air is trapped."""
        nozzle = self.course.nozzle(self.upper)
        below = round_up(
            max(room_for(nozzle), nozzle.footprint / 2 + weld_gap(self.course.shell)), 10
        )
        self.course.site(
            Request(self.upper, self.services[1], 4, self.course.shell.length - below),
            0.0,
            (180.0, 0.0, 135.0, 90.0),
        )

    def place(self, builder: Builder) -> None:
        head, neck, cone = self.head, self.outlet.neck, self._cone(self.closure.part)
        below = self.envelope.head.skirt + neck.top - (head.skirt - self.start)
        through = self.metal.code.check_opening(
            Text("Outlet through the jacket"),
            Host(head, self.metal, self.chamber),
            replace(neck, top=below, seat=head.seat(0.0)),
            self.metal.seamless,
            None,
        )
        with builder.at(on_axis(self.start)):
            self.course.place(builder)
            replace(self.end, further=(through,)).place(
                builder, Place().reversed(), head.inner_diameter, self.chamber
            )
            builder.add(
                Text("Jacket closure"),
                cone,
                self.metal.steel,
                on_axis(self.course.shell.length),
                checks=[self.closure.section],
                basis=wall_basis(cone, self.metal, self.chamber),
            )


def jacket_walls(envelope: PressureEnvelope) -> list[float]:
    shape = envelope.shape
    if fixed := shape.basis.task.construction.jacket_thickness:
        return [fixed]
    return course_walls(
        Text("Jacket shell"),
        envelope.jacket_diameter,
        shape.jacket_length,
        shape.basis.metal,
        shape.utility,
    )
