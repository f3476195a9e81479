"""Lugs on pads, alone or on legs: proportioned by rule and checked by calculation."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cache, partial

from designgen.calc.record import Section
from designgen.catalogues.catalogue import Catalogue
from designgen.catalogues.steels import Steel
from designgen.codes.chamber import Chamber, MaterialSpec
from designgen.codes.components import Anchored, Standing
from designgen.codes.ids import BASE_PLATE, GUSSETS
from designgen.errors import Infeasible
from designgen.mechanical.builder import Builder
from designgen.mechanical.choice import Mode, Overloaded, choose
from designgen.mechanical.supports.footing import HOLES, Anchors, choose_anchors
from designgen.mechanical.walls import round_up
from drawings.language import Text
from geometry.parts.attachments import Leg, Lug
from geometry.parts.saddles import WrapPad
from geometry.place import Place

LEG_PIPES = (
    (57.0, 4.0),
    (76.0, 4.0),
    (89.0, 5.0),
    (108.0, 6.0),
    (133.0, 6.0),
    (159.0, 8.0),
    (219.0, 8.0),
    (273.0, 10.0),
    (325.0, 12.0),
    (426.0, 14.0),
    (426.0, 20.0),
    (530.0, 20.0),
    (630.0, 22.0),
    (720.0, 25.0),
    (820.0, 28.0),
)
NUT_ROOM = 1.25
"""The room round an anchor bolt for its nut, in diameters of its hole."""
THICKER_FEET = (1.0, 1.5, 2.0)
"""The multiples of the usual foot plate that are tried where anchor bolts pull on it."""
SHELL_TITLE, STEEL_TITLE = Text("Shell on lugs"), Text("Support")


@dataclass(frozen=True)
class Support:
    """One lug on its pad, with its leg if it has one."""

    lug: Lug
    pad: WrapPad
    leg: Leg | None

    @property
    def depth(self) -> float:
        """The distance from the middle of the pad to what the support stands on."""
        return self.drop + (self.leg.length if self.leg else 0.0)

    @property
    def bolts(self) -> int:
        return 2 if self.leg else 1

    def anchored(self, body: Standing) -> list[Anchored]:
        """Return the loads on the anchor bolts."""
        return body.anchored(self.lug.seat_radius + self.lug.arm, self.depth, self.bolts)

    @property
    def drop(self) -> float:
        """The distance from the middle of the pad to the underside of the lug."""
        return self.lug.height / 2


def _support(
    body: Standing,
    height: float,
    overhang: float,
    leg: Leg | None,
    thickness: float,
    catalogue: Catalogue,
    least_hole: float,
) -> Support:
    shell, pad_height = body.shell, 10 * math.floor(0.14 * height)
    radius, sheet = shell.outer_diameter / 2, catalogue.plate_from(shell.thickness)
    foot = leg.outer_diameter if leg else 0.0
    nut = 0.0 if leg else NUT_ROOM * least_hole
    arm = round_up(max(overhang + (15 + foot / 2 if leg else max(35, nut)), 0.3 * height, 50), 5)
    reach = round_up(arm + max(foot / 2 + 10, 0.15 * height, 35, nut), 5)
    # The base plate is wider than the leg by a ledge for the weld all round.
    spacing = round_up(max(0.35 * height, foot - 2 * thickness, 60, 2 * nut), 10)
    hole = 0.0 if leg else max(least_hole, 19.0 if height < 200 else 24.0 if height < 400 else 35.0)
    lug = Lug(
        radius + sheet,
        reach,
        height,
        spacing,
        thickness,
        catalogue.plate_from(1.5 * thickness),
        hole,
        arm,
    )
    width = max(0.65 * pad_height, lug.base_width + 40)
    if width > 1.2 * radius:
        raise Infeasible(Text("The lugs would be too wide for this shell."))
    return Support(
        lug,
        WrapPad(radius, sheet, float(pad_height), float(math.ceil(math.degrees(width / radius)))),
        leg,
    )


def design_support(
    body: Standing,
    metal: MaterialSpec,
    chamber: Chamber,
    steel: Steel,
    leg_length: Callable[[float], float] | None,
    overhang: float,
    mode: Mode,
) -> Support:
    """Return the lowest lug that the shell can bear.

    `leg_length` gives a leg's length for a lug's height; `overhang` is what a leg or an anchor bolt
    must clear.
    """
    bare, bore = MaterialSpec(steel, 0.0, 1.0, metal.code), body.shell.inner_diameter

    def steelwork(height: float) -> Support:
        legs: list[Leg | None] = [None]
        # The bolts are first sized for the least circle that they can stand on.
        drop = height / 2 + (leg_length(height) if leg_length else 0.0)
        loads = body.anchored(body.shell.outer_diameter / 2 + 50, drop, 2 if leg_length else 1)
        hole = choose_anchors(metal.code, loads, HOLES).hole if loads else 0.0
        if leg_length:
            legs = [
                Leg(
                    d,
                    s,
                    leg_length(height),
                    metal.catalogue.plate_from(min(k * max(12, d / 7), max(d / 7, 80))),
                    max(hole, 19.0 if d < 150 else 24.0),
                )
                for d, s in LEG_PIPES
                for k in (THICKER_FEET if loads else (1.0,))
            ]
        thicknesses = [
            s for s in metal.catalogue.plates if max(5, height / 50) <= s <= max(60, height / 15)
        ]

        @cache
        def check(option: tuple[Leg | None, float]) -> Section:
            s = _support(body, height, overhang, *option, metal.catalogue, hole)
            return metal.code.check_lug(STEEL_TITLE, body, s.lug, s.leg, bare, chamber.cases[0])

        def options() -> Iterator[tuple[Leg | None, float]]:
            """A thicker lug is tried only where it is the lug that fails, and not its leg."""
            for leg in legs:
                for thickness in thicknesses:
                    yield leg, thickness
                    try:
                        checks = check((leg, thickness)).checks
                    except Infeasible:
                        break  # too slender or too wide; `choose` has the fault
                    if any(not k.passed and k.id not in (GUSSETS, BASE_PLATE) for k in checks):
                        break

        try:
            chosen = choose(STEEL_TITLE, options(), check)
        except Overloaded as error:
            if not leg_length:
                raise
            hint = Text(
                "{fault} This is too heavy for legs; take lugs on a frame.", fault=error.faults[0]
            )
            raise Overloaded(hint, utilisation=error.utilisation) from error
        return _support(body, height, overhang, *chosen.part, metal.catalogue, hole)

    def check(height: float) -> Section:
        s = made(height)
        return metal.code.check_shell_on_lugs(
            SHELL_TITLE, body, s.lug, s.pad, s.leg, metal, chamber
        )

    made = cache(steelwork)
    lowest = max(70.0 if bore < 400 else 120.0, 0.1 * bore)
    heights = sorted({round_up(lowest * 1.15**n, 10) for n in range(12)})
    return made(choose(SHELL_TITLE, (h for h in heights if h <= 0.5 * bore), check, mode).part)


def add_supports(
    builder: Builder,
    body: Standing,
    support: Support,
    metal: MaterialSpec,
    chamber: Chamber,
    steel: Steel,
) -> tuple[list[Section], Anchors | None]:
    """Add the lugs with the middle of their pads at z = 0. Return their checks and their bolts."""
    lug, pad, leg = support.lug, support.pad, support.leg
    places = [Place().turned(360 * n / body.count) for n in range(body.count)]
    local = builder.prove(
        partial(metal.code.check_shell_on_lugs, SHELL_TITLE, body, lug, pad, leg, metal), chamber
    )
    builder.add(
        Text("Lug pad"), pad, metal.steel, *(place.turned(180) for place in places), checks=[local]
    )
    steelwork = metal.code.check_lug(
        STEEL_TITLE, body, lug, leg, MaterialSpec(steel, 0.0, 1.0, metal.code), chamber.cases[0]
    )
    anchors = None
    if loads := support.anchored(body):
        thread = [t for t, hole in HOLES.items() if hole == (leg or lug).hole_diameter]
        anchors = choose_anchors(metal.code, loads, thread)
    builder.add(
        Text("Support lug"),
        lug,
        steel,
        *(place.moved(z=-support.drop) for place in places),
        checks=[steelwork, *([anchors.section] if anchors else [])],
    )
    if leg:
        builder.add(
            Text("Leg"),
            leg,
            steel,
            *(
                place.moved(x=lug.seat_radius + lug.arm, z=-support.drop - leg.length)
                for place in places
            ),
        )
    return [local, steelwork], anchors
