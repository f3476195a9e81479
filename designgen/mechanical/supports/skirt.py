"""A tall vessel on a skirt, whose walls are thickened until they carry their own weight."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from designgen.calc.record import Section
from designgen.errors import Infeasible
from designgen.mechanical.assembly import MechanicalDesign, assemble
from designgen.mechanical.builder import Builder
from designgen.mechanical.choice import Mode, require_passed
from designgen.mechanical.course import Course, ShellWall
from designgen.mechanical.ends import EndSpec
from designgen.mechanical.piping import check_pipe, pipe_wall
from designgen.mechanical.spec import ShellSpec, VesselSpec
from designgen.mechanical.stack import ShellFault
from designgen.mechanical.supports.base import (
    CHAIR_HEIGHTS,
    LAP,
    Base,
    SkirtDesign,
    SkirtLoads,
    access_hole,
)
from designgen.mechanical.supports.spec import SkirtSupport
from designgen.mechanical.supports.stepped_shell import SteppedShell
from designgen.mechanical.supports.tower import tower_of
from designgen.mechanical.walls import round_up
from drawings.language import Amount, Text, Units
from geometry.parts.piping import Pipe
from geometry.parts.walls import Cylinder
from geometry.place import Place, on_axis

USUAL_HEIGHT = 2000.0
"""The mm of a skirt whose openings need less: a person can work under the head."""
BEND_RADIUS = 1.5
"""The radius of the outlet's bend, in diameters of the pipe."""
ROUNDS = 12


class _OnSkirt:
    """The vessel with one set of walls, and the loads that they give."""

    def __init__(
        self,
        spec: VesselSpec,
        support: SkirtSupport,
        courses: Sequence[tuple[ShellSpec, ShellWall]],
        head: float,
        base: Base | None,
        mode: Mode,
    ) -> None:
        bottom, _, top = spec.stack
        assert isinstance(bottom, EndSpec)
        (outlet,) = bottom.requests
        piped = replace(outlet, spec=replace(outlet.spec, piped=True))
        bottom = replace(bottom, requests=(piped,), thinnest=max(courses[0][1].thickness, head))
        spec = replace(spec, stack=(bottom, *(shell for shell, _ in courses), top))
        try:
            self.design = assemble(spec, {n: wall for n, (_, wall) in enumerate(courses, 1)}, mode)
        except ShellFault as fault:
            raise fault.error from None
        self.support, self.stack = support, self.design.stack
        self.bottom, self.lowest = self.stack.ends[0], self.stack.courses[1]
        self.outlet = self.bottom.placed[0]
        neck = self.outlet.nozzle.neck
        self.outlet_z = -(self.bottom.straight + neck.top + BEND_RADIUS * neck.outer_diameter + 20)
        self.height = self._height()
        skirt = base.skirt.part if base else replace(self.lowest.shell, length=self.height)
        self.tower = tower_of(self.stack, support, skirt, self.height)

    def _height(self) -> float:
        """Both the outlet pipe and the access hole must clear the anchor chairs."""
        bottom, chairs = self.bottom, CHAIR_HEIGHTS[-1]
        for_outlet = -self.outlet_z + chairs + 150 + self.outlet.nozzle.flange.outer_diameter / 2
        way_in = access_hole(self.lowest.shell.inner_diameter)
        for_access = bottom.straight + bottom.depth / 2 + chairs + 300 + way_in
        least = round_up(max(for_outlet, for_access), 100)
        height = self.support.height or max(least, USUAL_HEIGHT)
        if height < least:
            raise Infeasible(
                Text(
                    "The skirt must be at least {height} high for its openings.",
                    height=Amount(least, Units.MM),
                )
            )
        return height

    @property
    def loads(self) -> SkirtLoads:
        head, pipe = self.bottom.wall, self.outlet.nozzle.neck.outer_diameter
        cases = [replace(c, pressure=0.0, external=0.0) for c in self.lowest.chamber.cases]
        return SkirtLoads(
            self.support,
            self.lowest.metal,
            head.outer_diameter,
            self.height - self.bottom.straight + LAP,
            (self.height + self.outlet_z, pipe + 30),
            head.thickness,
            self.tower.height,
            tuple(self.tower.loads(0.0, cases)),
        )

    def check(self, start: float, course: Course) -> Section:
        """Check a course that starts at this Z for the weight and the moment above it."""
        level = self.height + start
        return course.metal.code.check_column_section(
            Text("Shell at {height}", height=Amount(round(level / 1e3, 2), Units.M)),
            course.shell,
            course.metal,
            self.tower.loads(level, course.chamber.cases),
            self.tower.height,
            course.bays.span,
            course.ringed_limit,
        )

    def _add_outlet_pipe(self, builder: Builder, skirt: Cylinder) -> None:
        """A bent pipe takes the liquid out through the skirt, so that no joint lies inside it."""
        nozzle, z, name = self.outlet.nozzle, self.outlet_z, Text("Pipe")
        metal, chamber, neck = nozzle.spec.metal, nozzle.host.chamber, nozzle.neck
        end = round_up(skirt.outer_diameter / 2 + self.support.insulation + 100, 10)
        bend = BEND_RADIUS * neck.outer_diameter
        if end < bend + 10:
            raise Infeasible(Text("There is no room in the skirt for the outlet's bend."))
        wall = max(neck.thickness, pipe_wall(name, nozzle.dn, metal, chamber))
        path = ((0.0, -self.bottom.straight - neck.top), (0.0, z), (end, z))
        check = check_pipe(name, nozzle.dn, wall, metal, chamber)
        pipe = Pipe(neck.outer_diameter, wall, bend, path)
        builder.add(name, pipe, metal.steel, Place(), checks=[check])
        face = on_axis(z).radial(0.0).moved(z=end + nozzle.flange.height)
        request, root = self.outlet.request, (skirt.inner_diameter / 2, 0.0, z)
        nozzle.place_flange(builder, face, root, request.service, request.order)

    def finished(self, thickness: float, mode: Mode) -> MechanicalDesign:
        """Add a skirt of this thickness, whose base is sized for the loads that it gives."""
        builder, stack = self.design.builder, self.stack
        base = replace(self.loads, support=replace(self.support, thickness=thickness)).base(mode)
        with builder.assembly(stack.assembly(self.bottom)):
            self._add_outlet_pipe(builder, base.skirt.part)
        for course in stack.courses.values():
            course.sections.append(self.check(stack.start(course), course))
            course.record(builder)
        with builder.at(on_axis(-self.height)), builder.assembly(Text("Skirt")):
            base.place(builder, self.lowest.metal)
        require_passed(builder.sections, mode)
        return replace(self.design, skirt=SkirtDesign(self.height, base, self.tower))


def _settled(
    spec: VesselSpec, support: SkirtSupport, shell: SteppedShell, mode: Mode
) -> MechanicalDesign:
    walls = shell.thicknesses([0.0] * (len(shell.seams) - 1), None)
    head, last = 0.0, None
    for _ in range(ROUNDS):
        vessel = _OnSkirt(spec, support, shell.courses(walls), head, last, mode)
        while not vessel.loads.head_takes_the_weld and head < 2 * walls[0]:
            head = shell.spec.metal.catalogue.plate_from(vessel.bottom.wall.thickness + 1)
            vessel = _OnSkirt(spec, support, shell.courses(walls), head, last, mode)
        base, thicker = vessel.loads.base(mode), shell.thicknesses(walls, vessel.check)
        if last and thicker == walls and base.skirt.part.thickness <= last.skirt.part.thickness:
            return vessel.finished(last.skirt.part.thickness, mode)
        walls, last = thicker, base
    raise Infeasible(
        Text("The column is too slender: thicker walls only add to its load. Take a wider one.")
    )


def design_on_skirt(spec: VesselSpec, support: SkirtSupport, mode: Mode) -> MechanicalDesign:
    """Design a stack of two ends and one shell, with rings if they make it lighter."""
    _, shell, _ = spec.stack
    assert isinstance(shell, ShellSpec)
    may_be_ringed = shell.rings is None and shell.chamber.external_pressure
    designs, fault = [], Infeasible()
    for is_ringed in (False, True) if may_be_ringed else (False,):
        try:
            designs.append(_settled(spec, support, SteppedShell(shell, is_ringed, mode), mode))
        except Infeasible as error:
            fault = error
    if not designs:
        raise fault
    return min(designs, key=lambda design: (len(design.failed), design.mass))
