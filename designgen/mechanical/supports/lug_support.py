"""A vertical vessel on lugs or legs: room is kept for them first, and they are added last."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from designgen.calc.record import Section
from designgen.codes.chamber import Chamber
from designgen.codes.components import AxialLoads, Standing
from designgen.errors import Infeasible
from designgen.mechanical.builder import Builder
from designgen.mechanical.course import Course
from designgen.mechanical.nozzle_layout import KeepOut
from designgen.mechanical.stack import Stack
from designgen.mechanical.supports.lugs import add_supports, design_support
from designgen.mechanical.supports.spec import Lugs
from designgen.mechanical.supports.steel import steel_under
from designgen.mechanical.walls import round_up, weld_gap
from designgen.mechanics.quantities import GRAVITY
from drawings.language import Text
from geometry.place import HANGING

FLOOR_CLEARANCE = 400.0
"""The mm between the floor and the lowest nozzle of a vessel on legs."""
PAD_GAP = 2.0
"""The degrees that are kept free beside a lug's pad."""
NAME = Text("supports")


class LugSupport:
    """Lugs on a `course`, for a vessel that holds what `trial` does and weighs about `mass` kg.

    On legs they are as low as they can be.
    """

    def __init__(
        self, stack: Stack, course: Course, lugs: Lugs, trial: Builder, mass: float
    ) -> None:
        self.course, self.lugs, self.loads = course, lugs, stack.spec.loads
        self.frame, self.hangs = stack.frame(course), stack.spec.frame == HANGING
        self.steel = steel_under(stack, course, trial)
        shell, surface = course.shell, course.surface
        gap, floor = weld_gap(shell), self._floor(stack)
        # Legs reach past whatever girds the foot of the shell, such as a half-pipe.
        girdles = (p for p in surface.taken if p.half_angle >= 180 and p.z <= p.half_length)
        foot = max((p.z + p.half_length for p in girdles), default=0.0)
        self.support = design_support(
            self._standing(trial, mass, 0.0),
            course.metal,
            course.chamber,
            self.steel,
            (lambda height: foot + gap + height - floor) if lugs.on_legs else None,
            stack.overhang(course, stack.up_to_main if lugs.on_legs else stack.members),
            course.mode,
        )
        pad = self.support.pad
        half, width = pad.width / 2 + gap, pad.wrap_angle / 2 + PAD_GAP
        share = 0.0 if lugs.on_legs else 1 - lugs.height if self.hangs else lugs.height
        # A bellows carries no weight, so the lugs stand above it.
        lowest = bellows.start if (bellows := course.spec.bellows) else 0.0
        angles = [lugs.turn + 360 * n / lugs.count for n in range(lugs.count)]
        stations = (z for z in surface.stations(share * shell.length) if z > lowest)
        pads = surface.claim(
            NAME, ([KeepOut(NAME, z, a, half, width) for a in angles] for z in stations)
        )
        self.z = pads[0].z
        if leg := self.support.leg:
            length = self.z - self.support.drop - floor
            self.support = replace(self.support, leg=replace(leg, length=length))
            self._clear_legs(pads)

    def _floor(self, stack: Stack) -> float:
        """Return the Z of the floor under legs, from the start of the course."""
        if not self.lugs.on_legs:
            return 0.0
        bottom = stack.ends[0]
        seam = stack.start(bottom) - stack.start(self.course)
        return seam - round_up(bottom.tip + FLOOR_CLEARANCE, 10)

    def _clear_legs(self, pads: Sequence[KeepOut]) -> None:
        surface, width = self.course.surface, self.support.pad.wrap_angle / 2
        under = [KeepOut(NAME, self.z / 2, pad.angle, self.z / 2, width) for pad in pads]
        others = [k for k in surface.taken if k.half_angle < 180 and k not in pads]
        if any(leg.meets(other) for leg in under for other in others):
            raise Infeasible(Text("A nozzle stands in the way of a leg; turn it by 45°."))
        surface.taken += under

    def _standing(self, builder: Builder, mass: float, z: float) -> Standing:
        """Return the vessel full of its fluids and flooded, on lugs at a height `z`."""
        loads, shell = self.loads, self.course.shell
        pressing, uplift = max(-loads.force, 0.0), loads.force - GRAVITY * builder.mass
        service, flooded = (
            max(GRAVITY * (mass + contents + carried) + pressing, uplift)
            for contents, carried in zip(builder.contents(), self.lugs.carried, strict=True)
        )
        moment = loads.moment + loads.shear * (shell.length - z)
        return Standing(shell, self.lugs.count, (service, flooded), moment, loads.shear)

    def place(self, builder: Builder) -> list[Section]:
        """Add the lugs under all that the builder holds, and return their checks."""
        course, force = self.course, self.loads.force
        body = self._standing(builder, builder.mass, self.z)
        at = self.frame.moved(z=self.z).turned(self.lugs.turn)
        with builder.at(at.reversed() if self.hangs else at):
            sections = add_supports(
                builder, body, self.support, course.metal, course.chamber, self.steel
            )
        # The whole weight is taken both to hang from the shell and to press on it. The shell's
        # own liquid counts as its pressure.
        others = max(builder.contents(besides=course.chamber)) + max(self.lugs.carried)
        weight = GRAVITY * (builder.mass + others)
        axial = AxialLoads(weight + max(force, 0), weight + max(-force, 0), body.moment, body.shear)

        def check(chamber: Chamber) -> Section:
            title, span = Text("Shell under axial loads"), course.bays.span
            return chamber.code.check_axial_loads(
                title, course.shell, course.metal, chamber, span, axial, course.ringed_limit
            )

        course.sections.append(builder.prove(check, course.chamber))
        return sections
