"""A horizontal vessel on two saddles: room is kept for them first, and they are added last."""

from __future__ import annotations

import math

from designgen.calc.record import Section
from designgen.codes.components import Beam
from designgen.mechanical.builder import Builder
from designgen.mechanical.choice import Hopeless
from designgen.mechanical.nozzle_layout import KeepOut
from designgen.mechanical.stack import Stack
from designgen.mechanical.supports.saddles import PAD_WRAP, add_saddles, free_growth, pad_width
from designgen.mechanical.supports.spec import Saddles
from designgen.mechanical.supports.steel import steel_under
from designgen.mechanics.quantities import GRAVITY
from drawings.language import Text

USUAL_SPAN, LEAST_SPAN = 0.6, 0.2
"""Shares of the cylinder's length. Saddles near its fifths balance the bending moments."""
MOST_OFF_CENTRE = 0.4
"""The share of the span by which the centre of gravity may lie off its middle."""
PAD_GAP = 20.0
"""The mm that are kept free beside a saddle's pad."""
NAME = Text("saddles")


class SaddleSupport:
    """Two saddles on the main shell, equally far from where the ends begin to curve."""

    def __init__(self, stack: Stack, saddles: Saddles) -> None:
        self.stack, self.course, self.saddles = stack, stack.main, saddles
        first, last = stack.ends
        self.start = stack.start(first) - first.straight
        self.length = stack.start(last) + last.straight - self.start
        middle = self.start + self.length / 2 - stack.start(self.course)
        # Each saddle must stand on its own side of a bellows.
        bellows = self.course.spec.bellows
        least = max(LEAST_SPAN * self.length, 2 * abs(bellows.start - middle) if bellows else 0)

        def pads(span: float) -> list[KeepOut]:
            half = pad_width(self.course.shell, self._growth(span)) / 2 + PAD_GAP
            return [KeepOut(NAME, middle + k * span / 2, 180, half, PAD_WRAP / 2) for k in (-1, 1)]

        spans = sorted(
            (20.0 * n for n in range(math.ceil(least / 20), int(self.length / 20))),
            key=lambda span: abs(span - USUAL_SPAN * self.length),
        )
        apart = (pair for pair in map(pads, spans) if not pair[0].meets(pair[1], PAD_GAP + 1))
        near, far = self.course.surface.claim(NAME, apart)
        self.span = far.z - near.z

    def _growth(self, span: float) -> float:
        course = self.course
        own = free_growth(course.metal.steel, course.chamber.design_temperature, span)
        return max(own, self.saddles.growth)

    def place(self, builder: Builder) -> list[Section]:
        """Add the saddles under all that the builder holds, and return their checks."""
        course, (first, last) = self.course, self.stack.ends
        off_centre = abs(builder.axial_centre - self.start - self.length / 2)
        if off_centre > MOST_OFF_CENTRE * self.span:
            raise Hopeless(Text("The shell is too short for two saddles between its nozzles."))
        service, flooded = (GRAVITY * (builder.mass + mass) for mass in builder.contents())
        beam = Beam(
            course.shell,
            self.length,
            max(first.depth, last.depth),
            (self.length - self.span) / 2,
            course.bays.span,
            (service, flooded),
            off_centre + abs(first.depth - last.depth) / 3,
            course.ringed_limit,
        )
        return add_saddles(
            builder,
            beam,
            self.start,
            max(builder.reach_below, course.width / 2),
            self._growth(self.span),
            course,
            steel_under(self.stack, course, builder),
        )
