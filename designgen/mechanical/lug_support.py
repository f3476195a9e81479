"""A vertical course on lugs or legs: room is kept for them first, and they are added last."""

from __future__ import annotations

from dataclasses import replace

from designgen.catalogues.steels import Steel
from designgen.codes.chamber import WATER_DENSITY
from designgen.codes.components import AxialLoads, Standing
from designgen.errors import Infeasible
from designgen.mechanical.builder import Builder
from designgen.mechanical.course import Course
from designgen.mechanical.lugs import add_supports, design_support
from designgen.mechanical.nozzle_layout import KeepOut
from designgen.mechanical.walls import weld_gap
from designgen.mechanics.quantities import GRAVITY
from drawings.language import Text
from geometry.place import Place

FLOOR_CLEARANCE = 400.0
ATTACHMENTS = 1.2
"""Room for attachments is kept for this times the mass without them."""
AXIAL_TITLE = Text("Shell under axial loads")


def standing(course: Course, count: int, mass: float, volume: float) -> Standing:
    """Full of its fluid, and flooded with water."""
    service, flooded = (
        GRAVITY * (mass + density * volume) for density in (course.chamber.density, WATER_DENSITY)
    )
    return Standing(course.shell, count, (service, flooded), 0.0, 0.0)


class LugSupport:
    """With a `floor`, as a Z below the course, the lugs are on legs as low as they can be."""

    def __init__(
        self,
        course: Course,
        body: Standing,
        steel: Steel,
        overhang: float,
        floor: float | None = None,
        share: float = 0.6,
        turn: float = 0.0,
    ) -> None:
        self.course, self.steel, self.turn = course, steel, turn
        shell, surface, name = course.shell, course.surface, Text("supports")
        gap = weld_gap(shell)
        # Legs reach past whatever girds the foot of the shell, such as a half-pipe.
        girdles = (p for p in surface.taken if p.half_angle >= 180 and p.z <= p.half_length)
        foot = max((p.z + p.half_length for p in girdles), default=0.0)
        longest = None if floor is None else (lambda height: foot + gap + height - floor)
        self.support = support = design_support(
            body, course.metal, course.chamber, steel, longest, overhang, course.lenient
        )
        half = support.pad.width / 2 + gap
        angles = [turn + 360 * n / body.count for n in range(body.count)]
        stations = surface.stations(share * shell.length if floor is None else 0.0)
        pads = surface.claim(
            name,
            (
                [KeepOut(name, z, a, half, support.pad.wrap_angle / 2 + 2) for a in angles]
                for z in stations
            ),
        )
        self.z = z = pads[0].z
        if support.leg and floor is not None:
            self.support = replace(
                support, leg=replace(support.leg, length=z - support.drop - floor)
            )
            under = [KeepOut(name, z / 2, a, z / 2, support.pad.wrap_angle / 2) for a in angles]
            if any(
                a.meets(b)
                for a in under
                for b in surface.taken
                if b.half_angle < 180 and b not in pads
            ):
                raise Infeasible(Text("A nozzle stands in the way of a leg; turn it by 45°."))
            surface.taken += under

    def place(self, builder: Builder, body: Standing, force: float = 0.0) -> None:
        """In the course's frame. `force` is from outside, and pulls upwards."""
        course = self.course
        with builder.at(Place().turned(self.turn)):
            add_supports(
                builder, body, self.support, self.z, course.metal, course.chamber, self.steel
            )
        # The whole weight is taken both to hang from the shell and to press on it.
        weight = GRAVITY * builder.mass
        axial = AxialLoads(
            weight + max(force, 0.0), weight + max(-force, 0.0), body.moment, body.shear
        )
        check = builder.prove(
            lambda chamber: chamber.code.check_axial_loads(
                AXIAL_TITLE,
                course.shell,
                course.metal,
                chamber,
                course.bays.span,
                axial,
                course.ringed_limit,
            ),
            course.chamber,
        )
        course.add_check(builder, check)
