"""Saddles under a horizontal shell, and lugs on a standing one."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace

from designgen.catalogues.steels import Steel
from designgen.codes.chamber import WATER_DENSITY
from designgen.codes.components import AxialLoads, Beam, Standing
from designgen.errors import Infeasible
from designgen.families.exchanger.shell_size import ShellSize
from designgen.mechanical import lugs
from designgen.mechanical.builder import Builder
from designgen.mechanical.saddles import add_saddles, free_growth, pad_width, support_steel
from designgen.mechanical.walls import weld_gap
from designgen.mechanics.quantities import GRAVITY
from drawings.language import Text
from geometry.parts.walls import Cylinder
from geometry.place import HANGING, VERTICAL


@dataclass(frozen=True)
class Body:
    """What is supported. Places are along Z."""

    shell: Cylinder
    ends: tuple[float, float]
    """Where the dishes begin."""
    dish: float
    free: tuple[float, float]
    """The stretch of shell that is clear of nozzles and seams."""
    bellows: tuple[float, float] | None = None
    growth: float = 0.0
    """That the saddles are widened for, so that their slots can take it."""

    @property
    def length(self) -> float:
        return self.ends[1] - self.ends[0]

    @property
    def inset(self) -> float:
        """Of the saddles: near the fifths of the length, and on the free stretch."""
        half = pad_width(self.shell, self.growth) / 2
        first, last = self.ends
        least = max(0.2 * self.length, self.free[0] - first + half, last - self.free[1] + half)
        span = 10 * math.floor((self.length - 2 * least) / 10)
        inset = (self.length - span) / 2
        between = (first + inset + half + 20, last - inset - half - 20)
        if span < max(2 * half + 50, 0.2 * self.length) or (
            self.bellows and not between[0] <= self.bellows[0] < self.bellows[1] <= between[1]
        ):
            raise Infeasible(Text("The shell is too short for two saddles between its nozzles."))
        return inset


def _weights(builder: Builder, contents: float, volume: float) -> tuple[float, float]:
    return GRAVITY * (builder.mass + contents), GRAVITY * (builder.mass + volume * WATER_DENSITY)


def _steel(shell_size: ShellSize) -> Steel:
    return support_steel(
        shell_size.basis.metal,
        shell_size.basis.lowest_temperature,
        shell_size.shell_chamber.design_temperature,
    )


def lay_on_saddles(
    builder: Builder, shell_size: ShellSize, body: Body, contents: float, volume: float
) -> None:
    basis = shell_size.basis
    chamber = shell_size.shell_chamber
    start = body.ends[0]
    span = body.length - 2 * body.inset
    growth = free_growth(basis.metal.steel, chamber.design_temperature, span)
    if not basis.style.is_removable:
        # With a bellows it is the tubes that move the saddles apart; without one they share in it.
        growth = max(
            growth,
            free_growth(
                basis.tube_metal.steel,
                shell_size.tube_chamber.design_temperature,
                body.shell.length,
            ),
        )
    if basis.style.type != "kettle":  # a kettle's nozzles already stand round the usual saddles
        body = replace(body, growth=growth)
        span = body.length - 2 * body.inset
    off_centre = abs(builder.axial_centre - start - body.length / 2)
    if off_centre > 0.4 * span:
        raise Infeasible(Text("The shell is too short for two saddles between its nozzles."))
    beam = Beam(
        body.shell,
        body.length,
        body.dish,
        body.inset,
        body.length,
        _weights(builder, contents, volume),
        off_centre,
    )
    add_saddles(
        builder,
        beam,
        start,
        builder.reach_below,
        growth,
        pad_width(body.shell, body.growth),
        basis.metal,
        chamber,
        _steel(shell_size),
        shell_size.lenient,
    )


def stand_on_lugs(
    builder: Builder, shell_size: ShellSize, body: Body, contents: float, volume: float
) -> None:
    """As high as they fit, and above any bellows. The bolts clear the tubesheets."""
    shell, metal, chamber = body.shell, shell_size.basis.metal, shell_size.shell_chamber
    # The lugs themselves add less than a tenth.
    service, flooded = (
        weight + 0.1 * GRAVITY * builder.mass for weight in _weights(builder, contents, volume)
    )
    standing = Standing(shell, 2 if shell.inner_diameter < 500 else 4, (service, flooded), 0.0, 0.0)
    overhang = builder.widest_flange / 2 - shell.outer_diameter / 2
    support = lugs.design_support(
        standing, metal, chamber, _steel(shell_size), None, overhang, shell_size.lenient
    )
    half = support.pad.width / 2
    hangs = shell_size.basis.style.hangs
    low, high = (-body.free[1], -body.free[0]) if hangs else body.free
    z = 10.0 * math.floor((high - half) / 10)
    if z - half < (body.bellows[1] + weld_gap(shell) if body.bellows else low):
        raise Infeasible(Text("There is no room on the shell for: {name}.", name=Text("supports")))
    with builder.at(HANGING if hangs else VERTICAL):
        lugs.add_supports(builder, standing, support, z, metal, chamber, _steel(shell_size))
    weight = max(standing.weights)
    axial = metal.code.check_axial_loads(
        Text("Shell under axial loads"),
        shell,
        metal,
        chamber,
        shell.length,
        AxialLoads(weight, weight, 0.0, 0.0),
        None,
    )
    builder.add(Text("Lug pad"), support.pad, metal.steel, checks=[axial])
