"""Two lifting lugs on the shell."""

from __future__ import annotations

from designgen.calc.record import Section
from designgen.equipment.body.builder import Builder
from designgen.equipment.body.choice import Checked, choose
from designgen.equipment.body.course import Course
from designgen.equipment.body.siting import Patch
from designgen.equipment.body.walls import round_up, weld_gap
from designgen.errors import NoFit
from designgen.standards.stock import PLATES
from designgen.strength.basis import Metal, Space
from designgen.strength.lifting import check_lifting
from designgen.strength.quantities import GRAVITY
from drawings.language import Text
from geometry.parts.attachments import Ear
from geometry.parts.walls import Cylinder
from geometry.place import on_axis

TITLE = Text("Lifting lug")
LIFTED_FROM = 250.0
"""kg: a lighter vessel is slung without lugs."""
TIPPING = 0.1
"""Lifting lugs stand at least this share of the diameter above the centre of gravity."""
NO_EARS = Text("Lifting: there are no lifting lugs, so the maker must provide for it")
UNBALANCED = Text(
    "Lugs on the shell cannot hold this vessel level on a hook: its centre of gravity is too "
    "high, or too near one end."
)
UNEVEN = 0.6
"""The least share of the weight that is put on the heavier ear."""


def design_ear(
    shell: Cylinder,
    metal: Metal,
    space: Space,
    load: tuple[float, float],
    overhang: float,
    upright: bool,
    lenient: bool,
    longest: float | None = None,
) -> Checked[Ear]:
    """`load` is the weight and the heavier ear's share of it. `overhang` is what the sling of an
    upright vessel must clear above the ear, and `longest` the room that is kept for it."""
    weight, share = load
    hole = next(
        (
            d
            for up_to, d in ((2e4, 30.0), (6e4, 40.0), (15e4, 50.0), (4e5, 70.0))
            if weight <= up_to
        ),
        100.0,
    )
    arm = round_up(max(1.5 * hole, overhang + hole / 2), 5)
    lengths = sorted({round_up(4 * hole * 1.2**n, 10) for n in range(10)})
    if longest:
        lengths = [*(b for b in lengths if b < longest), longest]
    plates = [s for s in PLATES if hole / 4 <= s <= 60]

    def check(ear: Ear) -> Section:
        return check_lifting(TITLE, shell, ear, metal, space.cases[1], weight, share, upright)

    # The shell cares only for an ear's length, so the stoutest plate shows which lengths may do.
    least = choose(TITLE, (Ear(b, arm, plates[-1], hole) for b in lengths), check, lenient)
    if not least.section.passed:
        return least
    ears = (Ear(b, arm, s, hole) for b in lengths if b >= least.part.length for s in plates)
    return choose(TITLE, sorted(ears, key=lambda ear: ear.length * ear.thickness), check)


class Ears:
    """Room is kept for them first, and they are added once the apparatus can be weighed."""

    def __init__(
        self, course: Course, upright: bool, overhang: float, mass: float, centre: float
    ) -> None:
        self.course, self.upright, self.overhang = course, upright, overhang * upright
        surface, length = course.surface, course.shell.length
        # The ears stand inside the seams, where an off-centre weight loads them more unevenly.
        ear = self._ear(mass, 0.5 + 1.4 * (centre / length - 0.5)).part
        half = ear.length / 2 + weld_gap(course.shell)
        width = surface.degrees(ear.thickness / 2 + 25)
        if upright:
            pairs = (
                ((z, a), (z, a + 180))
                for z in surface.stations(length)
                for a in (90, 45, 135, 0)
                if z > length / 2
            )
        else:
            pairs = (
                ((z, 0), (length - z, 0)) for z in surface.stations(0.0) if z < length / 2 - half
            )
        self.pair = surface.claim(
            TITLE, ([Patch(TITLE, z, angle, half, width) for z, angle in pair] for pair in pairs)
        )

    def _ear(self, mass: float, on_second: float, longest: float | None = None) -> Checked[Ear]:
        """`on_second` is the share that the centre of gravity puts on the second ear."""
        course = self.course
        share = max(UNEVEN, 0.0 if self.upright else round(0.5 + abs(on_second - 0.5), 2))
        return design_ear(
            course.shell,
            course.metal,
            course.space,
            (GRAVITY * mass, share),
            self.overhang,
            self.upright,
            course.lenient,
            longest,
        )

    def place(self, builder: Builder, mass: float, centre: float) -> bool:
        """In the course's frame. Return False, and add nothing, if they cannot hold it level."""
        (first, second), shell = self.pair, self.course.shell
        on_second = 0.5 if self.upright else (centre - first.z) / (second.z - first.z)
        if not 0.1 <= on_second <= 0.9 or (
            self.upright and first.z < centre + TIPPING * shell.inner_diameter
        ):
            return False
        ear = self._ear(mass, on_second, 2 * (first.half_length - weld_gap(shell)))
        places = (on_axis(p.z).radial(p.angle).moved(z=shell.outer_diameter / 2) for p in self.pair)
        builder.add(TITLE, ear.part, self.course.metal.steel, *places, checks=[ear.section])
        return True


def ears_if_possible(course: Course, overhang: float, mass: float) -> Ears | None:
    """For an upright course. They are not worth a thicker shell; the caller lists `NO_EARS`."""
    try:
        return Ears(course, True, overhang, mass, 0.0)
    except NoFit:
        return None
