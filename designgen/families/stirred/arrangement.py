"""Putting a stirred vessel together."""

from __future__ import annotations

import math

from designgen.calc.record import Section
from designgen.codes.chamber import WATER_DENSITY
from designgen.codes.components import Standing
from designgen.families.stirred.channels import add_coil, add_half_pipe
from designgen.families.stirred.cover import DRIVE_ORDER, Cover
from designgen.families.stirred.envelope import DEVICES
from designgen.families.stirred.impeller import BAFFLE_WIDTH
from designgen.families.stirred.jacket import JacketWalls
from designgen.families.stirred.trial import Trial
from designgen.mechanical.builder import Builder
from designgen.mechanical.course import MAIN_SHELL, Course
from designgen.mechanical.lifting_lugs import OptionalLiftingLugs
from designgen.mechanical.lug_support import ATTACHMENTS, FLOOR_CLEARANCE, LugSupport
from designgen.mechanical.nozzle_layout import KeepOut
from designgen.mechanical.piping import bolt_on
from designgen.mechanical.rings import Bays
from designgen.mechanical.saddles import support_steel
from designgen.mechanical.walls import round_up
from designgen.mechanics.quantities import GRAVITY
from drawings.language import Text
from geometry.apparatus import Level
from geometry.parts.internals import Strip
from geometry.place import Place, on_axis


class Unit:
    """Raises `Infeasible` if something has no room, or no size that passes."""

    def __init__(
        self, trial: Trial, cover: Cover, jacket_wall: float | None, lenient: bool
    ) -> None:
        self.trial, self.cover, self.envelope = trial, cover, trial.envelope
        envelope, shape, construction = (
            trial.envelope,
            trial.envelope.shape,
            trial.envelope.shape.basis.task.construction,
        )
        self.basis, self.builder = shape.basis, Builder()
        lead = envelope.bottom.buckling_length
        bays = Bays(
            float(math.ceil(lead + envelope.shell.length + cover.end.buckling_length)), lead, 0
        )
        self.course = Course(
            Text("Shell"),
            envelope.shell,
            self.basis.metal,
            shape.wetted,
            bays,
            lenient and bool(construction.shell_thickness),
            wall_id=MAIN_SHELL,
        )
        self.jacket = (
            JacketWalls(trial, jacket_wall, lenient and bool(construction.jacket_thickness))
            if jacket_wall
            else None
        )
        self.volume = (
            envelope.shell.capacity + envelope.bottom.capacity + cover.end.capacity
        ) / 1e9
        channel, overhang = trial.channel, self.course.overhang(cover.end.body_flange)
        outside = channel.turn.outer_diameter / 2 if channel and not channel.inside else 0.0
        covered = channel.end + outside + 30 if channel and outside else 0.0
        if self.jacket:
            covered = self.jacket.top
        if covered:
            self.course.surface.taken.append(
                KeepOut(DEVICES[shape.device or ""], covered / 2, 0, covered / 2, 180)
            )
        mass = ATTACHMENTS * self._assembled(Builder()).mass
        lug_support = self._stand(mass, overhang, outside)
        origin = self.jacket.start if self.jacket else 0.0
        if self.jacket:
            self.jacket.site_nozzle()
        lifting_lugs = OptionalLiftingLugs(self.course, overhang, mass)
        self._assembled(self.builder)
        contents = GRAVITY * self.volume * max(shape.chamber.density, WATER_DENSITY)
        with self.builder.at(on_axis(origin)):
            lug_support.place(
                self.builder,
                self._standing(lug_support.course, self.builder.mass),
                -contents if self.jacket else 0.0,
            )
        self.has_lifting_lugs = lifting_lugs.place(
            self.builder, self.builder.mass, self.builder.axial_centre
        )

    @property
    def utility_volume(self) -> float:
        channel = self.trial.channel
        return (self.jacket.volume if self.jacket else 0.0) + (
            channel.flow_area * channel.length if channel else 0.0
        )

    @property
    def failed(self) -> list[Section]:
        return [*self.trial.failed, *self.builder.failed]

    def _standing(self, course: Course, mass: float) -> Standing:
        basis, drive = self.basis, self.cover.drive
        around = self.utility_volume * max(
            basis.utility_chamber.density if basis.utility_chamber else 0.0, WATER_DENSITY
        )
        service, flooded = (
            GRAVITY * (mass + around + density * self.volume)
            for density in (basis.chamber.density, WATER_DENSITY)
        )
        return Standing(
            course.shell, 4, (service, flooded), drive.loads(self.envelope.shell.length)[1], 0.0
        )

    def _stand(self, mass: float, flange: float, channel: float) -> LugSupport:
        """On the jacket, if there is one. `flange` and `channel` stand out from the shell."""
        basis, legs = self.basis, self.basis.task.construction.supports == "legs"
        course, origin = (
            (self.jacket.course, self.jacket.start) if self.jacket else (self.course, 0.0)
        )
        flange -= (course.shell.outer_diameter - self.envelope.shell.outer_diameter) / 2
        steel = support_steel(
            basis.metal, basis.lowest_temperature, basis.chamber.design_temperature
        )
        floor = -round_up(self.envelope.bottom.tip + FLOOR_CLEARANCE, 10) - origin if legs else None
        turn = 45.0 if legs and channel else 0.0
        return LugSupport(
            course,
            self._standing(course, mass),
            steel,
            channel if legs else max(flange, channel),
            floor,
            0.4 if self.jacket else 0.6,
            turn,
        )

    def _assembled(self, builder: Builder) -> Builder:
        envelope, shape, cover, channel = (
            self.envelope,
            self.envelope.shape,
            self.cover,
            self.trial.channel,
        )
        D, steel = shape.diameter, self.basis.metal.steel
        self.course.place(builder)
        envelope.bottom.place(builder, Place().reversed(), D, shape.wetted)
        cover.end.place(builder, on_axis(envelope.shell.length), D, shape.chamber)
        cover.drive.place(builder)
        bolt_on(
            builder,
            cover.placed(DRIVE_ORDER).nozzle,
            on_axis(cover.drive.face),
            cover.drive.stand.deck,
        )
        if self.jacket:
            self.jacket.place(builder)
        if channel and channel.inside:
            add_coil(builder, envelope, channel, cover)
        elif channel:
            add_half_pipe(builder, self.course, envelope, channel)
        if self.basis.baffled:
            baffle = Strip(
                BAFFLE_WIDTH * D,
                round_up(envelope.level + 50, 10),
                self.basis.metal.catalogue.plate_from(
                    max(4, D / 250) + 2 * self.basis.metal.corrosion
                ),
            )
            builder.add(
                Text("Baffle"),
                baffle,
                steel,
                *(Place().turned(90 * n).moved(x=D / 2 - 0.1) for n in range(4)),
            )
        builder.levels.append(Level(Text("Liquid level"), envelope.level, D / 2))
        return builder
