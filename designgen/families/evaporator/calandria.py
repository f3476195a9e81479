"""The heating chamber: shell, tubesheets, tubes and any downcomer."""

from __future__ import annotations

import math
from dataclasses import replace

from designgen.calc.record import Section
from designgen.codes.components import FixedBundle
from designgen.codes.ids import TUBE_BUCKLING
from designgen.errors import Infeasible
from designgen.families.evaporator.bundle import GUARD, condensate_dn, guard_depth, steam_dn
from designgen.families.evaporator.chambers import Chambers
from designgen.families.evaporator.train import Effect
from designgen.mechanical.body_flanges import BodyFlange
from designgen.mechanical.builder import Builder
from designgen.mechanical.choice import Checked, choose, first_sound
from designgen.mechanical.course import Course, course_walls
from designgen.mechanical.nozzle_layout import PlacedNozzle, Request
from designgen.mechanical.nozzles import NozzleSpec
from designgen.mechanical.rings import Bays
from designgen.mechanical.walls import round_up, wall_basis
from drawings.language import Text
from geometry.parts.bundle import TUBE_PROJECTION, TUBESHEET_CLEARANCE, Plate, Tube, Tubesheet
from geometry.parts.walls import Cylinder
from geometry.place import Place, on_axis
from geometry.tube_layout import TubeLayout

TITLE = Text("Tubesheets, tubes and shell together")
SHELL = Text("Chamber shell")
CHAMBER_SHELL = "chamber-shell"
"""The id of the section that checks the wall of the heating chamber."""
DOWNCOMER = Text("Downcomer")
BARE_RIM = 10.0
"""Of a tubesheet that is no flange, outside the shell."""


class _Sizer:
    """Without a `body_flange` the chamber hangs in the solution, whose pressure is all round it."""

    def __init__(
        self, effect: Effect, layout: TubeLayout, chambers: Chambers, body_flange: BodyFlange | None
    ) -> None:
        self.effect = effect
        self.layout = layout
        self.body_flange = body_flange
        self.basis = effect.heating.basis
        self.tubes, self.shell = chambers.body, chambers.steam
        if not body_flange:
            self.tubes = replace(
                chambers.body,
                design_pressure=0.0,
                external_pressure=0.0,
                test_pressure=0.0,
                height=0.0,
            )
            self.shell = chambers.steam.within(chambers.body)
        heating = effect.heating
        tubes = round(heating.tube_temperature(effect.flux), 1)
        self.temperatures = [(round(heating.steam.temperature, 1), tubes)]
        if not body_flange:
            # Its shell is cooled as the tubes are: a thick one down to halfway between the fluids.
            self.temperatures.append(
                (min(tubes, round((heating.steam.temperature + heating.boiling) / 2, 1)), tubes)
            )

    def bundle(self, wall: float, sheet: float) -> FixedBundle:
        tubing = self.effect.heating.tubing
        metal = self.basis.metal
        flange = self.body_flange.joint.flange if self.body_flange else None
        shell = metal.catalogue.cylinder(
            self.layout.bore, wall, tubing.length - 2 * (sheet + TUBE_PROJECTION)
        )
        rim = flange.outer_diameter if flange else shell.outer_diameter + 2 * BARE_RIM
        plate = Tubesheet(
            rim,
            sheet,
            tubing.diameter + TUBESHEET_CLEARANCE,
            self.layout,
            flange.bolts if flange else None,
            self.layout.core or None,
        )
        # A tube is clamped at both ends, and so buckles as one of half its length.
        span = shell.length / 2
        return FixedBundle(
            plate,
            Tube(tubing.diameter, tubing.wall, tubing.length),
            shell,
            metal,
            self.basis.tube_metal,
            None,
            flange,
            self.body_flange.joint.wall if self.body_flange else 0.0,
            span,
            span,
            metal,
            metal,
        )

    def sheet(self, wall: float, lenient: bool) -> FixedBundle:
        least = self.basis.metal.catalogue.plate_from(
            self.body_flange.joint.flange.thickness
            if self.body_flange
            else max(16.0, 0.6 * self.layout.tube_diameter)
        )
        fixed = self.basis.task.chamber.tubesheet_thickness
        bundles = [
            self.bundle(wall, s)
            for s in ([fixed] if fixed else self.basis.metal.catalogue.plates)
            if fixed or least <= s <= max(2.5 * least, 60)
        ]
        # Tubes that buckle under the thickest plate do so under any.
        last = self.basis.metal.code.first_bundle_failure(
            bundles[-1], self.tubes, self.shell, self.temperatures
        )
        for bundle in bundles[-1:] if last and last.id == TUBE_BUCKLING else bundles:
            if not (
                failed := self.basis.metal.code.first_bundle_failure(
                    bundle, self.tubes, self.shell, self.temperatures
                )
            ):
                return bundle
        if lenient:
            return bundles[0]
        raise Infeasible(
            Text("No tubesheet or wall passes “{check}”.", check=failed.name if failed else ""),
            check_ids=(failed.id,) if failed else (),
        )


class Calandria:
    """Its lower tubesheet starts at z = 0."""

    def __init__(self, sizer: _Sizer, chambers: Chambers, wall: float, lenient: bool) -> None:
        self.sizer, self.chambers, self.effect, metal = (
            sizer,
            chambers,
            sizer.effect,
            sizer.basis.metal,
        )
        self.bundle = bundle = sizer.sheet(wall, lenient)
        self.sheet = bundle.tubesheet.thickness
        self.layout = sizer.layout
        length = bundle.shell.length
        self.height, self.heated = length + 2 * self.sheet, length
        self.course = Course(
            SHELL,
            bundle.shell,
            metal,
            sizer.shell,
            Bays(length, 0.0, 0),
            lenient,
            wall_id=CHAMBER_SHELL,
        )
        self.inlet = self._nozzles() if sizer.body_flange else None
        self.downcomer = self._downcomer(lenient) if self.layout.core else None
        self.sections = [
            metal.code.check_fixed_bundle(
                TITLE, bundle, sizer.tubes, sizer.shell, sizer.temperatures
            ),
            metal.code.check_tube_collapse(
                Text("Tube"), bundle.tube, bundle.tube_metal, sizer.tubes, sizer.shell
            ),
        ]

    def _nozzles(self) -> PlacedNozzle:
        course, metal, length = self.course, self.course.metal, self.course.shell.length
        inlet = course.site(
            Request(NozzleSpec(steam_dn(self.effect), metal), Text("Heating steam"), 3),
            length,
            [180.0],
        )
        drain = course.site(
            Request(NozzleSpec(condensate_dn(self.effect), metal), Text("Condensate"), 4),
            0.0,
            [0.0],
        )
        course.site(
            Request(NozzleSpec(25, metal), Text("Air vent of the steam space"), 5), length, [0.0]
        )
        self.heated = length - drain.distance + drain.nozzle.neck.bore / 2
        return inlet

    def _downcomer(self, lenient: bool) -> Checked[Cylinder]:
        metal, outside = self.course.metal, self.layout.core
        chamber, length = self.chambers.body.within(self.chambers.steam), self.height
        pipes = (
            Cylinder(outside - 2 * s, s, length, outside in metal.catalogue.pipes.values())
            for s in metal.catalogue.plates
            if metal.corrosion + 4 <= s <= outside / 10
        )
        return choose(
            DOWNCOMER,
            pipes,
            lambda pipe: metal.code.check_stay(
                DOWNCOMER, pipe, metal, chamber, self.bundle, self.sizer.temperatures[0]
            ),
            lenient,
        )

    @property
    def failed(self) -> list[Section]:
        return [
            c
            for c in (*self.sections, *(s.nozzle.section for s in self.course.placed))
            if not c.passed
        ]

    @property
    def inside(self) -> float:
        """The volume of the tubes and the downcomer, mm³."""
        pipe = self.downcomer.part.capacity if self.downcomer else 0.0
        return pipe + self.layout.count * math.pi / 4 * self.bundle.tube.bore**2 * self.height

    @property
    def steam_volume(self) -> float:
        layout, shell = self.layout, self.bundle.shell
        return (
            shell.capacity
            - math.pi / 4 * (layout.core**2 + layout.count * layout.tube_diameter**2) * shell.length
        )

    def place(self, builder: Builder, ports: tuple[float, float] | None = None) -> None:
        """`ports` are the holes of pipes in the middle of the lower and the upper tubesheet."""
        bundle, steel, layout = self.bundle, self.course.metal.steel, self.layout
        sheets = (
            [replace(bundle.tubesheet, centre_hole=hole) for hole in ports]
            if ports
            else [bundle.tubesheet] * 2
        )
        for sheet, z in zip(sheets, (0.0, self.height - self.sheet), strict=True):
            builder.add(Text("Tubesheet"), sheet, steel, on_axis(z), checks=self.sections[:1])
        builder.add(
            Text("Tube"),
            bundle.tube,
            bundle.tube_metal.steel,
            *(Place((x, y, -TUBE_PROJECTION)) for x, y in layout.tubes),
            sketch=[Place((x, 0.0, -TUBE_PROJECTION)) for x in layout.sketch_rows],
            checks=self.sections[1:],
        )
        if pipe := self.downcomer:
            basis = wall_basis(
                pipe.part, self.course.metal, self.chambers.body.within(self.chambers.steam)
            )
            builder.add(DOWNCOMER, pipe.part, steel, Place(), checks=[pipe.section], basis=basis)
        with builder.at(on_axis(self.sheet)):
            self.course.place(builder)
            if inlet := self.inlet:
                radius = layout.bore / 2
                top = radius - guard_depth(inlet.nozzle.neck.outer_diameter, layout.bore)
                plate = Plate(
                    round_up(1.3 * inlet.nozzle.neck.outer_diameter, 10),
                    float(math.floor(2 * math.sqrt(radius**2 - top**2))),
                    GUARD,
                )
                builder.add(
                    Text("Impingement plate"),
                    plate,
                    steel,
                    on_axis(inlet.distance).radial(inlet.angle).moved(z=top - GUARD),
                )


def design_calandria(
    effect: Effect,
    layout: TubeLayout,
    chambers: Chambers,
    body_flange: BodyFlange | None,
    lenient: bool,
    least: float = 0.0,
) -> Calandria:
    sizer = _Sizer(effect, layout, chambers, body_flange)
    fixed = effect.heating.basis.task.chamber.thickness
    walls = (
        [fixed]
        if fixed
        else course_walls(
            SHELL, layout.bore, effect.heating.tubing.length, sizer.basis.metal, sizer.shell
        )
    )
    walls = [wall for wall in walls if fixed or wall >= least][:4]
    return first_sound(
        walls, lambda wall: Calandria(sizer, chambers, wall, lenient), lambda c: c.failed, lenient
    )
