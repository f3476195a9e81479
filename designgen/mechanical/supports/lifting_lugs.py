"""Two lifting lugs on the shell."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace

from designgen.calc.record import Section
from designgen.catalogues.catalogue import Catalogue
from designgen.codes.chamber import Chamber, MaterialSpec
from designgen.codes.components import LONGEST_PAD
from designgen.errors import Infeasible
from designgen.mechanical.builder import Builder
from designgen.mechanical.choice import Checked, Mode, choose
from designgen.mechanical.course import Course
from designgen.mechanical.nozzle_layout import KeepOut
from designgen.mechanical.supports.room import require_free
from designgen.mechanical.supports.spec import Lifting
from designgen.mechanical.walls import round_up, weld_gap
from designgen.mechanics.quantities import GRAVITY
from drawings.language import Text
from geometry.parts.attachments import LiftingLug
from geometry.parts.saddles import WrapPad
from geometry.parts.walls import Cylinder
from geometry.place import HANGING, HORIZONTAL, Place, on_axis

TITLE = Text("Lifting lug")
NAME = Text("lifting lugs")
SPACING = "construction.lifting_lug_spacing"
ANGLES = (90.0, 45.0, 135.0, 0.0)
LIFTED_FROM = 250.0
"""A vessel of fewer kg than this is slung without lugs."""
TIPPING = 0.1
"""Lifting lugs stand at least this share of the diameter above the centre of gravity."""
NO_LIFTING_LUGS = Text("Lifting: there are no lifting lugs, so the maker must provide for it")
UNBALANCED = Text(
    "Lugs on the shell cannot hold this vessel level on a hook: its centre of gravity is too "
    "high, or too near one end."
)
UNEVEN = 0.6
"""The least share of the weight that is put on the heavier lug."""
HOLES = (
    (2e4, 30.0), (6e4, 40.0), (15e4, 50.0), (3e5, 70.0), (6e5, 100.0), (1e6, 130.0),
    (1.6e6, 160.0), (2.5e6, 200.0), (4e6, 250.0), (6e6, 320.0), (1e7, 400.0), (math.inf, 500.0),
)  # fmt: skip
"""The least hole in mm, for a vessel that weighs up to so many newtons."""
HOLES_TRIED = 3
THICKNESSES = (0.25, 0.6)
"""The plate's thickness in diameters of its hole: it neither cuts the pin nor fills the shackle."""
LENGTHS = (4.0, 5.0, 6.0, 7.0, 8.0, 10.0)
"""The plate's length in diameters of the least hole. A tall one is in proportion to its height."""
CLEARANCE = 25.0
"""Beside a lug or its pad, for the weld."""


@dataclass(frozen=True)
class LiftingLugDesign:
    """A lifting lug, with its pad if the shell needs one."""

    lifting_lug: LiftingLug
    pad: WrapPad | None

    @property
    def length(self) -> float:
        """The length that it takes along the shell."""
        return self.pad.width if self.pad else self.lifting_lug.length

    @property
    def width(self) -> float:
        """The width that it takes round the shell."""
        pad = self.pad
        return (
            math.radians(pad.wrap_angle) * pad.inner_radius if pad else self.lifting_lug.thickness
        )


def _pad(shell: Cylinder, lifting_lug: LiftingLug, catalogue: Catalogue) -> WrapPad:
    """A pad wider than a tenth of the diameter adds little."""
    radius, length = (
        shell.outer_diameter / 2,
        10.0 * math.floor(LONGEST_PAD * lifting_lug.length / 10),
    )
    width = max(min(0.2 * radius, length), 2 * lifting_lug.thickness + 40)
    thickness = catalogue.plate_from(max(shell.thickness, lifting_lug.thickness / 2))
    return WrapPad(radius, thickness, length, float(math.ceil(math.degrees(width / radius))))


def _shapes(
    shell: Cylinder, weight: float, overhang: float, catalogue: Catalogue
) -> Iterator[list[LiftingLugDesign]]:
    """Each list is one outline, from its thinnest plate. Those with no pad come first."""
    holes = [d for up_to, d in HOLES if weight <= up_to][:HOLES_TRIED]
    for hole in holes:
        arm = round_up(max(1.5 * hole, overhang + hole / 2), 5)
        plates = [s for s in catalogue.plates if THICKNESSES[0] <= s / hole <= THICKNESSES[1]]
        lengths = [round_up(k * max(holes[0], arm / 4), 10) for k in LENGTHS]
        outlines = [[LiftingLug(b, arm, s, hole) for s in plates] for b in lengths if b >= 4 * hole]
        yield from (
            [LiftingLugDesign(lifting_lug, None) for lifting_lug in lifting_lugs]
            for lifting_lugs in outlines[:-1]
        )
        yield from (
            [
                LiftingLugDesign(lifting_lug, _pad(shell, lifting_lug, catalogue))
                for lifting_lug in lifting_lugs
            ]
            for lifting_lugs in outlines
        )


def design_lifting_lug(
    shell: Cylinder,
    metal: MaterialSpec,
    chamber: Chamber,
    load: tuple[float, float],
    overhang: float,
    vertical: bool,
    mode: Mode,
    room: tuple[float, float] = (math.inf, math.inf),
) -> Checked[LiftingLugDesign]:
    """Return the smallest lifting lug that passes, with the shell under it.

    `load` is the weight and the heavier lug's share of it. `overhang` is what the sling of a
    vertical vessel must clear above the lug. `room` is the most length and width on the shell.
    """
    weight, share = load

    def check(lug: LiftingLugDesign) -> Section:
        test = chamber.cases[1]
        return metal.code.check_lifting(
            TITLE, shell, lug.lifting_lug, metal, test, weight, share, vertical, lug.pad
        )

    fitting = (
        [lug for lug in lugs if lug.length <= room[0] and lug.width <= room[1]]
        for lugs in _shapes(shell, weight, overhang, metal.catalogue)
    )
    if not (shapes := {lugs[-1]: lugs for lugs in fitting if lugs}):
        raise Infeasible(Text("There is no room on the shell for: {name}.", name=TITLE))
    # The stoutest plate of each outline shows whether that outline may do.
    stoutest = choose(TITLE, shapes, check, mode)
    return choose(TITLE, shapes[stoutest.part], check) if stoutest.section.passed else stoutest


class LiftingLugs:
    """Room is kept for them first, and they are added once the apparatus can be weighed."""

    def __init__(
        self,
        course: Course,
        lifting: Lifting,
        frame: Place,
        overhang: float,
        mass: float,
        centre: float,
    ) -> None:
        vertical, self.hangs = frame != HORIZONTAL, frame == HANGING
        self.course, self.vertical, self.overhang = course, vertical, overhang * vertical
        surface, length = course.surface, course.shell.length
        # The lugs stand inside the seams, where an off-centre weight loads them more unevenly.
        lug = self._lug(mass, 0.5 + 1.4 * (centre / length - 0.5), (math.inf, math.inf)).part
        # The plate that is finally chosen may be thicker, and take a little of the clearance.
        self.room = (lug.length, lug.width + CLEARANCE)
        half = lug.length / 2 + weld_gap(course.shell)
        width = surface.degrees(lug.width / 2 + CLEARANCE)
        position, spacing, up = lifting.position, lifting.spacing, -1 if self.hangs else 1
        if vertical:
            heights = (
                [position] if position else [z for z in surface.stations(length) if z > length / 2]
            )
            angles = ANGLES if lifting.angle is None else (lifting.angle,)
            pairs = [
                ((self._mirrored(z), up * a), (self._mirrored(z), up * a + 180))
                for z in heights
                for a in angles
            ]
        else:
            firsts = [z for z in surface.stations(0.0) if z < length / 2 - half]
            firsts = (
                [position or (length - (spacing or 0.0)) / 2] if position or spacing else firsts
            )
            pairs = [((z, 0.0), (z + spacing if spacing else length - z, 0.0)) for z in firsts]
        options = ([KeepOut(NAME, z, angle, half, width) for z, angle in pair] for pair in pairs)
        if (position or spacing) and len(pairs) == 1:
            first, second = given = next(options)
            key = "construction.lifting_lug_position" if position else SPACING
            require_free(surface, key, [first], self.hangs)
            beside = replace(surface, taken=[*surface.taken, first])
            require_free(beside, SPACING if spacing else key, [second], self.hangs)
            options = (pair for pair in [given])
        self.pair = sorted(surface.claim(TITLE, options), key=lambda patch: patch.z)

    def _mirrored(self, z: float) -> float:
        """Turn a Z on the shell into a distance from its left or lower seam, or back."""
        return self.course.length - z if self.hangs else z

    @property
    def chosen(self) -> dict[str, object]:
        """The keys of a task that put the lugs where they are."""
        first, second = self.pair
        keys: dict[str, object] = {"lifting_lug_position": self._mirrored(first.z)}
        if self.vertical:
            return keys | {
                "lifting_lug_angle": float(-first.angle if self.hangs else first.angle) % 360
            }
        return keys | {"lifting_lug_spacing": second.z - first.z}

    def _lug(
        self, mass: float, on_second: float, room: tuple[float, float]
    ) -> Checked[LiftingLugDesign]:
        """`on_second` is the share that the centre of gravity puts on the second lug."""
        course = self.course
        share = max(UNEVEN, 0.0 if self.vertical else round(0.5 + abs(on_second - 0.5), 2))
        return design_lifting_lug(
            course.shell,
            course.metal,
            course.chamber,
            (GRAVITY * mass, share),
            self.overhang,
            self.vertical,
            course.mode,
            room,
        )

    def place(self, builder: Builder, mass: float, centre: float) -> bool:
        """Add them in the course's frame, and return True, if they can hold the vessel level."""
        (first, second), shell = self.pair, self.course.shell
        on_second = 0.5 if self.vertical else (centre - first.z) / (second.z - first.z)
        if not 0.1 <= on_second <= 0.9 or (
            self.vertical
            and self._mirrored(first.z) < self._mirrored(centre) + TIPPING * shell.inner_diameter
        ):
            return False
        lug, steel = self._lug(mass, on_second, self.room), self.course.metal.steel
        pad, seat = lug.part.pad, shell.outer_diameter / 2
        if pad:
            under = (on_axis(p.z).turned(p.angle + 180) for p in self.pair)
            builder.add(Text("Pad of the lifting lug"), pad, steel, *under)
            seat += pad.thickness
        places = (on_axis(p.z).radial(p.angle).moved(z=seat) for p in self.pair)
        builder.add(TITLE, lug.part.lifting_lug, steel, *places, checks=[lug.section])
        return True
