"""Putting a column together, and repeating until its walls carry its own weight."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import replace
from typing import cast

from designgen.calc.record import Section
from designgen.equipment.body import conditions
from designgen.equipment.body.builder import Builder
from designgen.equipment.body.conditions import Notes, with_test_pressure
from designgen.equipment.body.ends import EndSpec, design_end
from designgen.equipment.body.insulation import insulate
from designgen.equipment.body.nozzles import BranchSpec
from designgen.equipment.body.piping import check_pipe, pipe_wall
from designgen.equipment.body.siting import Request
from designgen.equipment.body.walls import cylinder, round_up
from designgen.equipment.column.base import CHAIR_HEIGHTS, LAP, Base, Footing, access_hole
from designgen.equipment.column.packing import Beds
from designgen.equipment.column.shell import Shell
from designgen.equipment.column.stack import ENTERED_FROM, ORDERS, Stack
from designgen.equipment.column.tower import Tower
from designgen.equipment.column.trays import Trays
from designgen.errors import NoFit
from designgen.standards.stock import plate_from
from designgen.strength.basis import WATER_DENSITY, Space
from designgen.strength.cones import Neighbour
from designgen.task.units import gauge_mpa
from drawings.language import Text
from geometry.apparatus import Level, Nozzle
from geometry.parts.piping import Pipe
from geometry.place import Place, on_axis

TALLEST = 90_000.0


def working_space(internals: Trays | Beds, notes: Notes) -> tuple[Space, float]:
    """Before it knows its height; and the temperature of the bottoms, under the pressure drop."""
    brief, operation = internals.brief, internals.brief.task.operation
    foot = brief.system.pressure + sum(internals.drops)
    hottest = brief.system.flash(brief.separation.products[1], 0.0, foot).temperature
    hot = conditions.design_temperature(
        "operation",
        max(hottest, brief.separation.feed.temperature),
        operation.design_temperature,
        notes,
    )
    conditions.require_tabulated("construction.material", brief.metal.steel, hot)
    density = max(at.state.density for zone in brief.zones for at in zone.ends)
    names = [part.name for part in brief.system.parts]
    return Space(
        Text("Column"),
        Text("{fluids}", fluids=names)
        if len(names) < 4
        else Text("{count} components", count=len(names)),
        gauge_mpa(brief.system.pressure),
        conditions.design_pressure("operation", foot, operation.design_pressure, notes),
        conditions.external_pressure(
            "operation", brief.system.pressure, operation.external_pressure, notes
        ),
        hot,
        0.0,
        float(math.ceil(density)),
    ), hottest


class Unit:
    """The builder's Z is from the shell's lower seam, which stands `datum` above the base."""

    def __init__(self, internals: Trays | Beds, ringed: bool, lenient: bool) -> None:
        self.internals = internals
        self.brief = internals.brief
        self.stack = Stack(internals)
        self.lenient = lenient
        self.diameter, self.metal, stack = internals.diameter, internals.brief.metal, self.stack
        if stack.length > TALLEST:
            raise NoFit(
                Text(
                    "The column would be {height} m high, and the limit is {limit} m. Raise the "
                    "reflux, or split it in two.",
                    height=round(stack.length / 1e3),
                    limit=TALLEST / 1e3,
                )
            )
        space, self.bottom_temperature = working_space(internals, Notes())
        self.pressures = Section(Text("Design and test pressures"))
        self.space = with_test_pressure(
            self.pressures,
            replace(space, height=round_up(stack.length + self.diameter / 2 + 600, 100)),
            [self.metal.steel],
        )
        self.insulation = insulate(self.brief.task.insulation, self.bottom_temperature, Notes())[0]
        self.inside = Builder()
        for fitting in stack.fittings:
            fitting(self.inside)
        self.inside_mass = self.inside.mass
        self.shell = shell = Shell(stack, self._space_at, ringed, lenient)
        walls = shell.thicknesses(None, 0.0, [0.0] * (len(shell.seams) - 1))
        self.base = cast(Base | None, None)
        self.least_head = 0.0
        for _ in range(12):
            self._assemble(walls)
            while not self.footing.head_takes_the_weld and self.least_head < 2 * walls[0]:
                self.least_head = plate_from(self.bottom.wall.thickness + 1)
                self._assemble(walls)
            base = self.footing.base(lenient)
            thicker = shell.thicknesses(self.tower, self.datum, walls)
            if (
                thicker == walls
                and self.base
                and (base.skirt.part.thickness <= self.base.skirt.part.thickness)
            ):
                break
            walls, self.base = thicker, base
        else:
            raise NoFit(
                Text(
                    "The column is too slender: thicker walls only add to its load. Take a wider "
                    "one."
                )
            )
        self._finish()

    def _space_at(self, z: float) -> Space:
        """Flooded from the top, in service as in the test."""
        return replace(
            self.space, height=round_up(self.stack.length - z + self.diameter / 4 + 400, 100)
        )

    def _ends(self, walls: Sequence[float]) -> None:
        stack = self.stack
        metal = self.metal
        D = self.diameter
        zones = self.brief.zones
        foot = zones[1].ends[1]
        service = Text("Bottoms, and to the reboiler")
        outlet = BranchSpec(
            max(40, stack.liquid_dn(service, foot.liquid, foot.state.density, 0.7)), metal
        )
        spec = EndSpec(
            Text("Bottom head"),
            "elliptical",
            metal,
            (Request(outlet, service, ORDERS["bottoms"], 0.0, 0.0),),
            thinnest=max(walls[0], self.least_head),
        )
        self.bottom = design_end(
            spec, D, Neighbour(cylinder(D, walls[0], 0.0), metal), self.space, False
        )
        vapour = Request(
            BranchSpec(stack.vapour_dn(Text("Overhead vapour"), zones[0].ends[0]), metal),
            Text("Overhead vapour"),
            ORDERS["vapour"],
            0.0,
            0.0,
        )
        spec = EndSpec(Text("Top head"), "elliptical", metal, (vapour,), flanged=D < ENTERED_FROM)
        self.top = design_end(
            spec,
            D,
            Neighbour(cylinder(D, walls[-1], 0.0), metal),
            self._space_at(stack.length),
            False,
        )

    def _assemble(self, walls: Sequence[float]) -> None:
        """All but the base, which is weighed as it was last found."""
        self._ends(walls)
        stack = self.stack
        D = self.diameter
        steel = self.metal.steel
        self.builder = Builder()
        self.courses = [
            (low, self.shell.course(low, high, s)) for low, high, s in self.shell.merged(walls)
        ]
        branch = self.bottom.sited[0].branch
        under = self.bottom.straight + branch.neck.top + 1.5 * branch.neck.outer_diameter + 20
        least = round_up(
            max(
                under + CHAIR_HEIGHTS[-1] + 150 + branch.flange.outer_diameter / 2,
                self.bottom.straight
                + self.bottom.depth / 2
                + CHAIR_HEIGHTS[-1]
                + 300
                + access_hole(D),
            ),
            100,
        )
        self.datum = datum = self.brief.task.construction.skirt_height or max(least, 2000.0)
        if datum < least:
            raise NoFit(
                Text("The skirt must be at least {height} mm high for its openings.", height=least)
            )
        bare, self.outlet_z = [], -under
        for low, course in self.courses:
            before = self.builder.mass
            with self.builder.at(on_axis(low)):
                course.place(self.builder)
            bare.append(
                (datum + low, datum + low + course.shell.length, self.builder.mass - before)
            )
        height = datum + stack.length + self.top.straight + self.top.depth
        before = self.builder.mass
        self.top.place(self.builder, on_axis(stack.length), D, self.space)
        skirt = self.base.skirt.part if self.base else cylinder(D, walls[0], datum)
        bare += [
            (datum + stack.length, height, self.builder.mass - before),
            (0.0, datum, (self.bottom.wall.volume + skirt.volume) * steel.density / 1e9),
        ]
        area = math.pi * D**2 / 4e9
        zones = [(datum + low, datum + high) for low, high in stack.zones]
        self.volume = area * stack.length + (self.bottom.capacity + self.top.capacity) / 1e9
        sump = (self.bottom.capacity / 1e9 + area * stack.level) * self.space.density
        held = [
            *zip(zones[::-1], self.internals.holdups, strict=False),
            ((datum - D / 4, datum + stack.level), sump),
        ]
        platforms = (
            D >= ENTERED_FROM
            if self.brief.task.site.platforms is None
            else self.brief.task.site.platforms
        )
        self.tower = Tower(
            self.brief,
            height,
            (
                (0.0, datum, skirt),
                *((datum + low, datum + low + c.shell.length, c.shell) for low, c in self.courses),
            ),
            tuple(bare),
            ((zones[0][0], zones[-1][1], self.inside_mass),),
            tuple((*span, mass) for span, mass in held),
            (datum - D / 4, height, WATER_DENSITY * self.volume),
            tuple(datum + z - 800 for z in stack.manholes) * platforms,
            self.insulation,
            self.space.design_temperature,
        )

    @property
    def footing(self) -> Footing:
        head, pipe = self.bottom.wall, self.bottom.sited[0].branch.neck.outer_diameter
        cases = [replace(case, pressure=0.0, external=0.0) for case in self.space.cases]
        top = self.datum - self.bottom.straight + LAP
        return Footing(
            self.brief,
            head.outer_diameter,
            top,
            (self.datum + self.outlet_z, pipe + 30),
            head.thickness,
            self.tower.height,
            tuple(self.tower.loads(0.0, cases)),
        )

    def _outlet(self, base: Base) -> None:
        """A bent pipe takes the bottoms out through the skirt, so that no joint lies inside it."""
        sited = self.bottom.sited[0]
        builder = self.builder
        steel = self.metal.steel
        seam = Place().reversed()
        branch = sited.branch
        seat = on_axis(self.bottom.straight)
        skirt = base.skirt.part
        replace(self.bottom, sited=(), holes=(branch.opening(seat),)).place(
            builder, seam, self.diameter, self.space
        )
        builder.add(Text("Nozzle neck"), branch.neck, steel, seam @ seat, checks=[branch.section])
        if branch.pad:
            builder.add(Text("Reinforcing pad"), branch.pad, steel, seam @ seat)
        outside = branch.neck.outer_diameter
        z = self.outlet_z
        end = round_up(skirt.outer_diameter / 2 + self.insulation + 100, 10)
        if end < 1.5 * outside + 10:
            raise NoFit(Text("There is no room in the skirt for the outlet's bend."))
        wall = max(
            branch.neck.thickness, pipe_wall(Text("Pipe"), branch.dn, self.metal, self.space)
        )
        pipe = Pipe(
            outside,
            wall,
            1.5 * outside,
            ((0.0, -self.bottom.straight - branch.neck.top), (0.0, z), (end, z)),
        )
        builder.add(
            Text("Pipe"),
            pipe,
            steel,
            Place(),
            checks=[check_pipe(Text("Pipe"), branch.dn, wall, self.metal, self.space)],
        )
        face = on_axis(z).radial(0.0).moved(z=end + branch.flange.height)
        builder.add(
            Text("Flange"), branch.flange, steel, face.reversed(), standard=branch.row.standard
        )
        builder.add_nozzle(
            sited.request.order,
            Nozzle(
                "",
                sited.request.service,
                branch.dn,
                branch.row.pn,
                (skirt.inner_diameter / 2, 0.0, z),
                face.origin,
                face.origin,
                branch.flange.outer_diameter,
            ),
        )

    def _finish(self) -> None:
        """The base is checked again under the loads that its own skirt gives."""
        assert self.base
        wishes = self.brief.task.construction.model_copy(
            update={"skirt_thickness": self.base.skirt.part.thickness}
        )
        held = replace(self.brief, task=self.brief.task.model_copy(update={"construction": wishes}))
        self.footed = replace(self.footing, brief=held).base(self.lenient)
        self._outlet(self.footed)
        for low, course in self.courses:
            course.add_check(self.builder, self.shell.check(course, self.tower, self.datum + low))
        with self.builder.at(on_axis(-self.datum)):
            self.footed.place(self.builder, self.metal.steel)
        self.builder.absorb(self.inside)
        self.builder.levels.append(Level(Text("Liquid level"), self.stack.level, self.diameter / 2))

    @property
    def failed(self) -> list[Section]:
        return [c for c in (*self.internals.sections, *self.builder.sections) if not c.passed]
