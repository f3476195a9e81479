"""Placing everything on a pressure envelope: rings, nozzles, supports and lifting lugs."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from functools import cached_property
from typing import Annotated

from designgen.calc.formula import Quantity
from designgen.calc.maths import Number
from designgen.calc.record import PROCESS, Section, Value
from designgen.calc.sources import DEFINITION
from designgen.codes.chamber import WATER_DENSITY
from designgen.codes.components import Beam, Standing
from designgen.errors import Infeasible
from designgen.families.vessel.envelope import PressureEnvelope
from designgen.mechanical import lifting_lugs
from designgen.mechanical.builder import Builder
from designgen.mechanical.choice import Overloaded
from designgen.mechanical.course import MAIN_SHELL, Course
from designgen.mechanical.lug_support import ATTACHMENTS, FLOOR_CLEARANCE, LugSupport
from designgen.mechanical.nozzle_layout import KeepOut, Request
from designgen.mechanical.saddles import (
    PAD_WRAP,
    add_saddles,
    free_growth,
    pad_width,
    support_steel,
)
from designgen.mechanical.walls import round_up
from designgen.mechanics.quantities import GRAVITY
from drawings.language import Text
from geometry.place import Place, on_axis

AskedVolume = Annotated[Number, Quantity("V_min", "m³", "Volume asked for")]
Volume = Annotated[Number, Quantity("V", "m³", "Volume")]


class LugsInTheWay(Infeasible):
    """The vessel might be built if it had no lifting lugs."""


class _LugsOverloaded(LugsInTheWay, Overloaded):
    """A thicker shell might bear them."""


@contextmanager
def _blaming_lugs(lifted: bool) -> Iterator[None]:
    try:
        yield
    except Infeasible as error:
        if not lifted:
            raise
        if isinstance(error, Overloaded):
            raise _LugsOverloaded(*error.faults, utilisation=error.utilisation) from error
        raise LugsInTheWay(*error.faults) from error


class Arrangement:
    """Raises `Infeasible` if something has no room, or no size that passes."""

    def __init__(self, envelope: PressureEnvelope, ring_count: int, tolerant: bool) -> None:
        self.envelope = envelope
        self.basis = envelope.basis
        self.shell = envelope.shell
        self.chamber = envelope.main_size.chamber
        self.metal, table = envelope.basis.metal, envelope.basis.task.shell
        self.lenient = tolerant and table.thickness is not None
        self.builder, self.bays, self.warnings = Builder(), envelope.bays(ring_count), list[str]()
        self.steel = support_steel(
            self.metal, self.basis.lowest_temperature, self.chamber.design_temperature
        )
        bar = (table.ring_height, table.ring_thickness)
        self.course = course = Course(
            Text("Shell"),
            self.shell,
            self.metal,
            self.chamber,
            self.bays,
            self.lenient,
            tolerant,
            bar,
            wall_id=MAIN_SHELL,
        )
        self.ring, self.placed, self.surface = course.ring, course.placed, course.surface

        free = [r for r in self.basis.on_shell if r.distance is None]
        self._site([r for r in self.basis.on_shell if r.distance is not None])
        trial = self._assembled(Builder(), free)
        mass = ATTACHMENTS * trial.mass
        finish_supports = (
            self._reserve_lugs(mass) if self.basis.vertical else self._reserve_saddles()
        )
        wanted = self.basis.task.construction.lifting_lugs
        lifted = mass >= lifting_lugs.LIFTED_FROM if wanted is None else wanted
        self.lifting_lugs: lifting_lugs.LiftingLugs | None = None
        with _blaming_lugs(lifted):
            if lifted:
                overhang, centre = self._overhang(1), trial.axial_centre
                self.lifting_lugs = lifting_lugs.LiftingLugs(
                    course, self.basis.vertical, overhang, mass, centre, self.lenient
                )
            self._site(free)
        self._assembled(self.builder)
        finish_supports()
        with _blaming_lugs(lifted):
            level = not self.lifting_lugs or self.lifting_lugs.place(
                self.builder, self.builder.mass, self.builder.axial_centre
            )
        if not level:
            if wanted:
                raise Infeasible(lifting_lugs.UNBALANCED)
            self.lifting_lugs = None
            self.warnings.append(
                Text("{fault} It has no lifting lugs.", fault=lifting_lugs.UNBALANCED)
            )

    def _site(self, requests: list[Request]) -> None:
        """Nozzles of one side are spread along it in the order listed; the largest go first."""
        for request in sorted(requests, key=lambda r: -r.spec.dn):
            row = [r for r in requests if r.angle == request.angle]
            share = (row.index(request) + 0.5) / len(row)
            self.course.site(
                request, self.shell.length * (1 - share if self.basis.vertical else share)
            )

    def _assembled(self, builder: Builder, unsited: Sequence[Request] = ()) -> Builder:
        """All but the attachments."""
        self.course.place(builder, unsited)
        for end, seam in zip(
            self.envelope.ends, (Place().reversed(), on_axis(self.shell.length)), strict=True
        ):
            end.place(builder, seam, self.envelope.main_size.diameter, self.chamber)
        return builder

    def _weights(self, mass: float) -> tuple[float, float]:
        """Full of its fluid, and flooded, with any outside force that presses down."""
        pressing = max(-self.basis.loads.axial_force, 0.0)
        service, flooded = (
            GRAVITY * (mass + density * self.envelope.volume) + pressing
            for density in (self.chamber.density, WATER_DENSITY)
        )
        return service, flooded

    def _overhang(self, *ends: int) -> float:
        return self.course.overhang(*(self.envelope.ends[n].body_flange for n in ends))

    def _reserve_saddles(self) -> Callable[[], None]:
        shell, (first, second) = self.shell, self.envelope.ends
        start, length = -first.straight, first.straight + shell.length + second.straight
        middle, name = start + length / 2, Text("saddles")

        def growth(span: float) -> float:
            return free_growth(self.metal.steel, self.chamber.design_temperature, span)

        def pads(span: float) -> list[KeepOut]:
            half = pad_width(shell, growth(span)) / 2 + 20
            return [KeepOut(name, middle + k * span / 2, 180, half, PAD_WRAP / 2) for k in (-1, 1)]

        spans = sorted(
            (20.0 * n for n in range(1, int(length / 20))),
            key=lambda span: abs(span - 0.6 * length),
        )
        pair = self.surface.claim(
            name, (pair for pair in map(pads, spans) if not pair[0].meets(pair[1], 21.0))
        )

        def finish() -> None:
            span, depth = pair[1].z - pair[0].z, max(first.depth, second.depth)
            off_centre = (
                abs(self.builder.axial_centre - middle) + abs(first.depth - second.depth) / 3
            )
            beam = Beam(
                shell,
                length,
                depth,
                pair[0].z - start,
                self.bays.span,
                self._weights(self.builder.mass),
                off_centre,
                self.course.ringed_limit,
            )
            under = [
                math.hypot(s.nozzle.tip, s.nozzle.row.outside / 2 * (s.angle != 180))
                for s in self.placed
                if 120 < s.angle < 240
            ]
            lowest = max([shell.outer_diameter / 2 + self._overhang(0, 1), *under])
            add_saddles(
                self.builder,
                beam,
                start,
                lowest,
                growth(span),
                pad_width(shell, growth(span)),
                self.metal,
                self.chamber,
                self.steel,
                self.lenient,
            )

        return finish

    def _standing(self, mass: float, z: float) -> Standing:
        loads = self.basis.loads
        moment = loads.bending_moment + loads.shear_force * (self.shell.length - z)
        uplift = loads.axial_force - GRAVITY * mass / ATTACHMENTS
        service, flooded = (max(weight, uplift) for weight in self._weights(mass))
        return Standing(
            self.shell, self.basis.support_count, (service, flooded), moment, loads.shear_force
        )

    def _reserve_lugs(self, mass: float) -> Callable[[], None]:
        legs = self.basis.supports == "legs"
        lug_support = LugSupport(
            self.course,
            self._standing(mass, 0.0),
            self.steel,
            self._overhang(0) if legs else self._overhang(0, 1),
            -round_up(self.envelope.ends[0].tip + FLOOR_CLEARANCE, 10) if legs else None,
        )
        return lambda: lug_support.place(
            self.builder,
            self._standing(self.builder.mass, lug_support.z),
            self.basis.loads.axial_force,
        )

    @cached_property
    def capacity(self) -> Section:
        c = Section(Text("Volume"), case=PROCESS)
        volume = c.given(Volume, self.envelope.volume, Text("shell and ends, without the nozzles"))
        if asked := self.basis.task.construction.volume:
            c.check("vessel.volume", Text("Volume"), DEFINITION, Value(asked, AskedVolume), volume)
        return c

    @property
    def failed(self) -> list[Section]:
        return [
            section for section in (self.capacity, *self.builder.sections) if not section.passed
        ]
