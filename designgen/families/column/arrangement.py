"""Putting a column together, and repeating until its walls carry its own weight."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import replace

from designgen.basis.conditions import Notes, with_test_pressure
from designgen.basis.specification import with_sealing
from designgen.calc.record import Section
from designgen.codes.chamber import WATER_DENSITY, Chamber
from designgen.codes.components import Neighbour
from designgen.errors import Infeasible
from designgen.families.column.base import CHAIR_HEIGHTS, LAP, Base, SkirtLoads, access_hole
from designgen.families.column.chamber import column_chamber
from designgen.families.column.packing import Beds
from designgen.families.column.shell import Shell
from designgen.families.column.stack import ENTERED_FROM, ORDERS, Stack
from designgen.families.column.tower import Spread, Tower
from designgen.families.column.trays import Trays
from designgen.families.insulation import insulate
from designgen.mechanical.builder import Builder
from designgen.mechanical.ends import EndSpec, design_end
from designgen.mechanical.nozzle_layout import Request
from designgen.mechanical.nozzles import NozzleSpec
from designgen.mechanical.piping import check_pipe, pipe_wall
from designgen.mechanical.walls import round_up
from drawings.language import Amount, Text, Units
from geometry.apparatus import Level, Nozzle
from geometry.parts.piping import Pipe
from geometry.place import Place, on_axis

TALLEST = 90_000.0


def working_chamber(internals: Trays | Beds, notes: Notes) -> tuple[Chamber, float]:
    """Before it knows its height; and the temperature of the bottoms, under the pressure drop."""
    basis = internals.basis
    density = float(math.ceil(max(at.state.density for zone in basis.zones for at in zone.ends)))
    chamber, hottest = column_chamber(
        basis.task, basis.separation, sum(internals.drops), density, notes
    )
    return with_sealing([chamber], basis.task.construction, basis.metal)[0], hottest


class Unit:
    """The builder's Z is from the shell's lower seam, which stands `datum` above the base."""

    def __init__(self, internals: Trays | Beds, ringed: bool, lenient: bool) -> None:
        self.internals = internals
        self.basis = internals.basis
        self.stack = Stack(internals)
        self.lenient = lenient
        self.diameter, self.metal, stack = internals.diameter, internals.basis.metal, self.stack
        chamber, self.bottom_temperature = working_chamber(internals, Notes())
        self.pressures = Section(Text("Design and test pressures"))
        self.chamber = with_test_pressure(
            self.pressures,
            replace(chamber, height=round_up(stack.length + self.diameter / 2 + 600, 100)),
            [self.metal.steel],
        )
        self.insulation = insulate(self.basis.task.insulation, self.bottom_temperature, Notes())[0]
        self.inside = Builder()
        for fitting in stack.fittings:
            fitting(self.inside)
        self.inside_mass = self.inside.mass
        self.shell = Shell(stack, self._chamber_at, ringed, lenient)
        self.base: Base | None = None
        self.least_head = 0.0
        self._finish(self._settle())

    def _settle(self) -> Base:
        """Thicken the walls and the skirt until they carry the loads that they themselves add."""
        walls = self.shell.thicknesses(None, 0.0, [0.0] * (len(self.shell.seams) - 1))
        for _ in range(12):
            self._assemble(walls)
            while not self.skirt_loads.head_takes_the_weld and self.least_head < 2 * walls[0]:
                self.least_head = self.metal.catalogue.plate_from(self.bottom.wall.thickness + 1)
                self._assemble(walls)
            last, base = self.base, self.skirt_loads.base(self.lenient)
            thicker = self.shell.thicknesses(self.tower, self.datum, walls)
            if last and thicker == walls and base.skirt.part.thickness <= last.skirt.part.thickness:
                return last
            walls, self.base = thicker, base
        raise Infeasible(
            Text("The column is too slender: thicker walls only add to its load. Take a wider one.")
        )

    def _chamber_at(self, z: float) -> Chamber:
        """Flooded from the top, in service as in the test."""
        return replace(
            self.chamber, height=round_up(self.stack.length - z + self.diameter / 4 + 400, 100)
        )

    def _ends(self, walls: Sequence[float]) -> None:
        stack, metal, D = self.stack, self.metal, self.diameter
        foot, service = self.basis.foot, Text("Bottoms, and to the reboiler")
        dn = max(40, stack.liquid_dn(service, foot.liquid, foot.state.density, 0.7))
        outlet = Request(NozzleSpec(dn, metal), service, ORDERS["bottoms"], 0.0, 0.0)
        thinnest = max(walls[0], self.least_head)
        spec = EndSpec(Text("Bottom head"), "elliptical", metal, (outlet,), thinnest=thinnest)
        lowest = Neighbour(metal.catalogue.cylinder(D, walls[0], 0.0), metal)
        self.bottom = design_end(spec, D, lowest, self.chamber, False)

        service = Text("Overhead vapour")
        dn = stack.vapour_dn(service, self.basis.top)
        vapour = Request(NozzleSpec(dn, metal), service, ORDERS["vapour"], 0.0, 0.0)
        spec = EndSpec(Text("Top head"), "elliptical", metal, (vapour,), flanged=D < ENTERED_FROM)
        highest = Neighbour(metal.catalogue.cylinder(D, walls[-1], 0.0), metal)
        self.top = design_end(spec, D, highest, self._chamber_at(stack.length), False)

    def _skirt_height(self) -> float:
        """Both the outlet pipe and the access hole must clear the anchor chairs."""
        bottom, chairs = self.bottom, CHAIR_HEIGHTS[-1]
        for_outlet = (
            -self.outlet_z + chairs + 150 + bottom.placed[0].nozzle.flange.outer_diameter / 2
        )
        for_access = bottom.straight + bottom.depth / 2 + chairs + 300 + access_hole(self.diameter)
        least = round_up(max(for_outlet, for_access), 100)
        height = self.basis.task.construction.skirt_height or max(least, 2000.0)
        if height < least:
            raise Infeasible(
                Text(
                    "The skirt must be at least {height} high for its openings.",
                    height=Amount(least, Units.MM),
                )
            )
        return height

    def _liquid(self) -> tuple[Spread, ...]:
        """On the internals of each section, and in the sump."""
        stack, datum, D = self.stack, self.datum, self.diameter
        held = [
            (datum + low, datum + high, mass)
            for (low, high), mass in zip(stack.zones[::-1], self.internals.holdups, strict=False)
        ]
        sump = self.bottom.capacity / 1e9 + math.pi * D**2 / 4e9 * stack.level
        return (*held, (datum - D / 4, datum + stack.level, sump * self.chamber.density))

    def _platforms(self) -> tuple[float, ...]:
        wanted = self.basis.task.site.platforms
        if wanted is None:
            wanted = self.diameter >= ENTERED_FROM
        return tuple(self.datum + z - 800 for z in self.stack.manholes) if wanted else ()

    def _assemble(self, walls: Sequence[float]) -> None:
        """Weigh the column with these walls, and with the base as it was last found."""
        self._ends(walls)
        stack, D = self.stack, self.diameter
        runs = self.shell.merged(walls)
        self.courses = [(low, self.shell.course(low, high, s)) for low, high, s in runs]
        neck = self.bottom.placed[0].nozzle.neck
        self.outlet_z = -(self.bottom.straight + neck.top + 1.5 * neck.outer_diameter + 20)
        self.datum = datum = self._skirt_height()
        skirt = (
            self.base.skirt.part if self.base else self.metal.catalogue.cylinder(D, walls[0], datum)
        )
        shells, bare = [(0.0, datum, skirt)], []
        for run, (low, course) in zip(runs, self.courses, strict=True):
            span = (datum + low, datum + low + course.shell.length)
            shells.append((*span, course.shell))
            bare.append((*span, self.shell.mass(*run)))
        height = datum + stack.length + self.top.straight + self.top.depth
        top = Builder()
        self.top.place(top, Place(), D, self.chamber)
        bare += [
            (datum + stack.length, height, top.mass),
            (0.0, datum, (self.bottom.wall.volume + skirt.volume) * self.metal.steel.density / 1e9),
        ]
        heads = (self.bottom.capacity + self.top.capacity) / 1e9
        self.volume = math.pi * D**2 / 4e9 * stack.length + heads
        self.tower = Tower(
            basis=self.basis,
            height=height,
            walls=tuple(shells),
            bare=tuple(bare),
            internals=((datum + stack.zones[0][0], datum + stack.zones[-1][1], self.inside_mass),),
            liquid=self._liquid(),
            water=(datum - D / 4, height, WATER_DENSITY * self.volume),
            platforms=self._platforms(),
            insulation=self.insulation,
            temperature=self.chamber.design_temperature,
        )

    @property
    def skirt_loads(self) -> SkirtLoads:
        head, pipe = self.bottom.wall, self.bottom.placed[0].nozzle.neck.outer_diameter
        cases = [replace(case, pressure=0.0, external=0.0) for case in self.chamber.cases]
        top = self.datum - self.bottom.straight + LAP
        return SkirtLoads(
            self.basis,
            head.outer_diameter,
            top,
            (self.datum + self.outlet_z, pipe + 30),
            head.thickness,
            self.tower.height,
            tuple(self.tower.loads(0.0, cases)),
        )

    def _outlet(self, base: Base) -> None:
        """A bent pipe takes the bottoms out through the skirt, so that no joint lies inside it."""
        placed = self.bottom.placed[0]
        builder = self.builder
        steel = self.metal.steel
        seam = Place().reversed()
        nozzle = placed.nozzle
        seat = on_axis(self.bottom.straight)
        skirt = base.skirt.part
        head = replace(self.bottom, placed=(), holes=(nozzle.opening(seat),))
        head.place(builder, seam, self.diameter, self.chamber)
        builder.add(Text("Nozzle neck"), nozzle.neck, steel, seam @ seat, checks=[nozzle.section])
        if nozzle.pad:
            builder.add(Text("Reinforcing pad"), nozzle.pad, steel, seam @ seat)
        outside = nozzle.neck.outer_diameter
        z = self.outlet_z
        end = round_up(skirt.outer_diameter / 2 + self.insulation + 100, 10)
        if end < 1.5 * outside + 10:
            raise Infeasible(Text("There is no room in the skirt for the outlet's bend."))
        wall = max(
            nozzle.neck.thickness, pipe_wall(Text("Pipe"), nozzle.dn, self.metal, self.chamber)
        )
        path = ((0.0, -self.bottom.straight - nozzle.neck.top), (0.0, z), (end, z))
        pipe = Pipe(outside, wall, 1.5 * outside, path)
        check = check_pipe(Text("Pipe"), nozzle.dn, wall, self.metal, self.chamber)
        builder.add(Text("Pipe"), pipe, steel, Place(), checks=[check])
        face = on_axis(z).radial(0.0).moved(z=end + nozzle.flange.height)
        builder.add(
            Text("Flange"), nozzle.flange, steel, face.reversed(), standard=nozzle.row.standard
        )
        builder.add_nozzle(
            placed.request.order,
            Nozzle(
                "",
                placed.request.service,
                nozzle.dn,
                nozzle.row.pn,
                (skirt.inner_diameter / 2, 0.0, z),
                face.origin,
                face.origin,
                nozzle.flange.outer_diameter,
            ),
        )

    def _finish(self, base: Base) -> None:
        """The base is checked again under the loads that its own skirt gives."""
        construction = self.basis.task.construction.model_copy(
            update={"skirt_thickness": base.skirt.part.thickness}
        )
        held = replace(
            self.basis, task=self.basis.task.model_copy(update={"construction": construction})
        )
        self.footed = replace(self.skirt_loads, basis=held).base(self.lenient)
        self.builder = Builder()
        for low, course in self.courses:
            with self.builder.at(on_axis(low)):
                course.place(self.builder)
        self.top.place(self.builder, on_axis(self.stack.length), self.diameter, self.chamber)
        self._outlet(self.footed)
        for low, course in self.courses:
            course.add_check(self.builder, self.shell.check(course, self.tower, self.datum + low))
        with self.builder.at(on_axis(-self.datum)):
            self.footed.place(self.builder, self.metal.steel, self.metal.catalogue)
        self.builder.absorb(self.inside)
        self.builder.levels.append(Level(Text("Liquid level"), self.stack.level, self.diameter / 2))

    @property
    def failed(self) -> list[Section]:
        return [c for c in (*self.internals.sections, *self.builder.sections) if not c.passed]
