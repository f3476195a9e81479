"""The two constructions with natural circulation."""

from __future__ import annotations

import math
from dataclasses import replace
from functools import cached_property

from designgen.catalogues.flanges import GASKET_THICKNESS
from designgen.codes.components import Neighbour
from designgen.errors import Infeasible
from designgen.families.evaporator import separator as separators
from designgen.families.evaporator.bonnets import bolt_to_sheet, design_bonnets, design_widening
from designgen.families.evaporator.bundle import check_surface, condensate_dn, steam_dn
from designgen.families.evaporator.calandria import CHAMBER_SHELL, Calandria, design_calandria
from designgen.families.evaporator.chambers import Chambers, chambers_of
from designgen.families.evaporator.separator import LIQUID_VELOCITY, Separator, Size
from designgen.families.evaporator.train import Effect, Train
from designgen.families.evaporator.unit import Unit, hanging_weight, height_of
from designgen.mechanical.body_flanges import design_body_flange
from designgen.mechanical.builder import Builder
from designgen.mechanical.choice import choose, first_sound
from designgen.mechanical.course import Course, course_walls
from designgen.mechanical.ends import EndSpec, design_end
from designgen.mechanical.joints import add_bolting
from designgen.mechanical.nozzle_layout import PlacedNozzle, Request
from designgen.mechanical.nozzles import NozzleSpec, require_dn
from designgen.mechanical.piping import check_pipe, through_spec
from designgen.mechanical.rings import Bays
from designgen.mechanical.walls import round_up, weld_gap
from designgen.mechanics.quantities import GRAVITY
from designgen.process import evaporation as ev
from drawings.language import Amount, Figures, Text, UnitLabel, Units
from geometry.apparatus import Level
from geometry.parts.internals import Bracket
from geometry.parts.piping import Pipe
from geometry.place import Place, on_axis
from geometry.tube_layout import TubeLayout

LEVEL = 50.0
"""Above the upper tubesheet."""
BODY, BRACKET = Text("Body shell"), Text("Bracket")
LEAST_ANNULUS = 50.0


def _bottom(effect: Effect) -> EndSpec:
    metal = effect.heating.basis.metal
    dn = require_dn(
        Text("Product"), effect.product / effect.heating.liquid.density, LIQUID_VELOCITY, metal
    )
    return EndSpec(
        Text("Bottom cone"),
        "conical",
        metal,
        (Request(NozzleSpec(max(dn, 50), metal), Text("Product and drain"), 1),),
    )


class _Natural:
    """A lower part of one bore, and a separator that stands on it at `top`."""

    bore: float
    wall: float
    top: float
    level: float
    capacity: float
    liquor: float
    passage: float
    calandria: Calandria
    results: dict[str, float]

    def __init__(
        self, train: Train, effect: Effect, layout: TubeLayout, lenient: bool, widest: float
    ) -> None:
        self.train = train
        self.effect = effect
        self.layout = layout
        self.lenient = lenient
        self.metal = train.basis.metal
        rough = chambers_of(effect, 0.0, 0.0).body
        self.options = list(separators.options(effect, widest, 0.0, replace(rough, height=3000.0)))
        tallest = max(height_of(effect, size.length, size.diameter) for size, _, _ in self.options)
        self.chambers: Chambers = chambers_of(effect, train.tubing.length, tallest)
        self.weight = hanging_weight(train, layout)

    def place_lower(self, builder: Builder) -> None:
        raise NotImplementedError

    def connect(self, builder: Builder, separator: Separator, start: float) -> None:
        """Whatever joins the lower part to the separator's nozzles."""

    def rows(self) -> tuple[tuple[object, ...], ...]:
        raise NotImplementedError

    @cached_property
    def _lower_weight(self) -> float:
        self.place_lower(builder := Builder())
        return GRAVITY * builder.mass

    def _built(self, option: tuple[Size, float, int]) -> Unit:
        builder, body, size = Builder(), self.chambers.body, option[0]
        widening, start, volume = None, self.top, self.capacity
        if size.diameter > self.bore:
            shell = self.metal.catalogue.cylinder(size.diameter, option[1], 0.0)
            widening = design_widening(
                self.bore, self.wall, shell, self.metal, body, self._lower_weight, self.lenient
            )
        self.place_lower(builder)
        if widening:
            with builder.at(on_axis(start)):
                widening.place(builder)
            start, volume = start + widening.length, volume + widening.capacity
        separator = Separator(
            self.effect,
            option,
            body,
            min(widening.cone.height, 0.58 * size.diameter) if widening else 0.0,
            self.lenient,
        )
        volume = (volume + separator.capacity) / 1e9
        self.connect(builder, separator, start)
        separator.reserve(
            builder.mass, volume, (builder.widest_flange - separator.shell.outer_diameter) / 2
        )
        with builder.at(on_axis(start)):
            separator.place(builder)
        has_lifting_lugs = separator.hang(builder, volume, start)
        builder.levels.append(Level(Text("Level"), self.level, self.bore / 2))
        process = (
            check_surface(self.train, self.layout, self.calandria.heated, self.passage),
            size.section,
        )
        return Unit(
            self.effect,
            builder,
            self.chambers,
            self.calandria,
            separator,
            process,
            volume,
            self.liquor / 1e9,
            has_lifting_lugs,
            self.results,
            self.rows(),
        )

    def unit(self) -> Unit:
        # The surface is the search's concern, and no separator mends it.
        return first_sound(
            self.options,
            self._built,
            lambda unit: [c for c in unit.failed if c is not unit.process[0]],
            self.lenient,
        )


class CentralDowncomer(_Natural):
    def __init__(self, train: Train, effect: Effect, layout: TubeLayout, lenient: bool) -> None:
        super().__init__(train, effect, layout, lenient, layout.bore)
        (self.bottom,) = design_bonnets(
            [_bottom(effect)], layout.bore, self.chambers.body, self.weight
        )
        body_flange = self.bottom.body_flange
        self.calandria = calandria = design_calandria(
            effect, layout, self.chambers, body_flange, lenient
        )
        assert calandria.downcomer
        self.pipe = calandria.downcomer.part
        self.bore = layout.bore
        self.wall = body_flange.joint.wall
        self.passage = math.pi / 4 * self.pipe.inner_diameter**2
        self.top, self.level = calandria.height + self.bottom.start, calandria.height + LEVEL
        area, below = math.pi / 4 * layout.bore**2, self.bottom.capacity + calandria.inside
        self.capacity, self.liquor = below + area * self.bottom.start, below + area * LEVEL
        self.results = {"downcomer_diameter_mm": self.pipe.inner_diameter}

    def place_lower(self, builder: Builder) -> None:
        calandria, body = self.calandria, self.chambers.body
        calandria.place(builder)
        self.bottom.place(builder, Place().reversed(), calandria.sheet, body)
        body_flange = self.bottom.body_flange
        hanging = body_flange.bolted_to(calandria.sheet, max(self.weight, GRAVITY * builder.mass))
        bolt_to_sheet(builder, hanging, on_axis(calandria.height), calandria.sheet, body)

    def rows(self) -> tuple[tuple[object, ...], ...]:
        return ((Text("Downcomer"), Figures(self.pipe.size)),)


class SuspendedChamber(_Natural):
    """The body's shell starts at z = 0. The chamber rests on brackets in it."""

    def __init__(self, train: Train, effect: Effect, layout: TubeLayout, lenient: bool) -> None:
        passage = ev.least_return(k=ev.ANNULUS_RATIO, n=layout.count, d=layout.tube_diameter)
        rim = layout.bore + 2 * (30 + layout.bore / 100)
        least = max(math.sqrt(rim**2 + 4 * passage / math.pi), rim + 2 * LEAST_ANNULUS)
        if least > 3200:
            raise Infeasible(
                Text(
                    "The body round the chamber would be over {diameter} wide.",
                    diameter=Amount(3200, Units.MM),
                )
            )
        self.bore = float(next(d for d in train.basis.metal.catalogue.diameters if d >= least))
        super().__init__(train, effect, layout, lenient, self.bore)
        self.calandria = calandria = design_calandria(effect, layout, self.chambers, None, lenient)
        self.rim = calandria.bundle.tubesheet.outer_diameter
        self.passage = math.pi / 4 * (self.bore**2 - self.rim**2)
        self.steam = self._through(steam_dn(effect))
        self.drain = self._through(condensate_dn(effect))
        span = train.tubing.length + 2 * self.bore
        own = {id(section) for section in calandria.sections}
        first_sound(
            course_walls(BODY, self.bore, span, self.metal, self.chambers.body),
            self._body,
            lambda builder: [
                c for c in builder.failed if id(c) not in own and c.id != CHAMBER_SHELL
            ],
            False,
        )
        self.results = {"body_diameter_mm": self.bore, "annulus_mm": (self.bore - self.rim) / 2}

    def _through(self, dn: int) -> NozzleSpec:
        return through_spec(
            dn,
            self.metal,
            self.chambers.steam,
            self.chambers.body,
            round_up(30 + self.metal.catalogue.pipes[dn] / 3, 10),
        )

    def _pipe(
        self, builder: Builder, name: str, placed: PlacedNozzle, z: float, start: float, bore: float
    ) -> None:
        """From the axis at `start`, round one bend, to a nozzle at `z`."""
        spec, neck = placed.request.spec, placed.nozzle.neck
        reach = bore / 2 - (spec.inside or 0.0)
        if min(reach, abs(z - start)) < neck.outer_diameter + 10:
            raise Infeasible(
                Text("There is no room in the body for the bend of a DN{dn} pipe.", dn=spec.dn)
            )
        pipe = Pipe(
            neck.outer_diameter,
            neck.thickness,
            neck.outer_diameter,
            ((0.0, start), (0.0, z), (reach, z)),
        )
        check = check_pipe(
            name,
            spec.dn,
            neck.thickness,
            self.metal,
            self.chambers.steam.within(self.chambers.body),
        )
        builder.add(name, pipe, self.metal.steel, Place().turned(placed.angle), checks=[check])

    def _body(self, wall: float) -> Builder:
        metal = self.metal
        body = self.chambers.body
        calandria = self.calandria
        probe = metal.catalogue.cylinder(self.bore, wall, 0.0)
        self.cone = design_end(
            _bottom(self.effect), self.bore, Neighbour(probe, metal), body, False
        )
        scratch = Builder()
        calandria.place(scratch)
        # Two brackets may bear it all, full of water and with none round it.
        load = GRAVITY * (scratch.mass + calandria.steam_volume / 1e6) / 2
        reach, lead = (self.bore - self.layout.bore) / 2 + 2, self.cone.buckling_length
        brackets = (
            Bracket(reach, round_up(1.5 * reach * 1.3**n, 10), s)
            for n in range(8)
            for s in metal.catalogue.plates
            if 2 * metal.corrosion + 8 <= s <= 40
        )
        self.bracket = choose(
            BRACKET,
            brackets,
            lambda b: metal.code.check_bracket(BRACKET, probe, b, metal, body, load),
        )
        outlet = metal.catalogue.pipes[self.drain.dn]
        self.seat = round_up(
            max(
                self.bracket.part.height + weld_gap(probe),
                2.5 * outlet + weld_gap(probe) + 150,
                350,
            ),
            10,
        )
        shell = replace(probe, length=round_up(self.seat + calandria.height + 100, 10))
        self.course = Course(BODY, shell, metal, body, Bays(lead + shell.length, lead, 0))
        self.outlet = self.course.site(
            Request(self.drain, Text("Condensate and air"), 4), 0.0, [0.0]
        )
        self.body_flange = design_body_flange(
            self.bore,
            shell,
            metal,
            body,
            (None, None),
            (self.weight * (self.bore / self.layout.bore) ** 2, 0.0),
            False,
        )
        self.wall, self.top = wall, shell.length + 2 * self.body_flange.length + GASKET_THICKNESS
        self.level, area = self.seat + calandria.height + LEVEL, math.pi / 4 * self.bore**2
        solid = (
            self.cone.capacity
            - math.pi / 4 * calandria.bundle.shell.outer_diameter**2 * calandria.height
            + calandria.inside
        )
        self.capacity, self.liquor = solid + area * self.top, solid + area * self.level
        self.place_lower(builder := Builder())
        return builder

    def place_lower(self, builder: Builder) -> None:
        body = self.chambers.body
        calandria = self.calandria
        body_flange = self.body_flange
        bracket = self.bracket.part
        self.course.place(builder)
        self.cone.place(builder, Place().reversed(), self.bore, body)
        with builder.at(on_axis(self.seat)):
            calandria.place(
                builder,
                (
                    self.metal.catalogue.pipes[self.drain.dn],
                    self.metal.catalogue.pipes[self.steam.dn],
                ),
            )
        wall = math.sqrt(self.bore**2 - bracket.thickness**2) / 2
        places = [
            on_axis(self.seat).turned(angle).moved(x=wall)
            for angle in (0, 90, 180, 270, 45, 135, 225, 315)
        ]
        builder.add(
            BRACKET,
            bracket,
            self.metal.steel,
            *places[4:],
            sketch=places[2:3],
            checks=[self.bracket.section],
        )
        self._pipe(
            builder,
            Text("Condensate pipe"),
            self.outlet,
            self.outlet.distance,
            self.seat + calandria.sheet,
            self.bore,
        )
        face, joint = on_axis(self.course.shell.length + body_flange.length), body_flange.joint
        body_flange.place(
            builder,
            [face.reversed(), face.moved(z=GASKET_THICKNESS)],
            lambda proof: proof(body),
            body,
        )
        add_bolting(
            builder,
            face,
            joint.gasket,
            joint.flange.bolts,
            (joint.flange.back, joint.flange.back),
            joint.studs,
            joint.seal,
            joint.metal.catalogue,
        )

    def connect(self, builder: Builder, separator: Separator, start: float) -> None:
        inlet = separator.course.site(Request(self.steam, Text("Heating steam"), 3), 0.0, [180.0])
        sheet = self.seat + self.calandria.height - self.calandria.sheet
        self._pipe(
            builder,
            Text("Steam pipe"),
            inlet,
            start + inlet.distance,
            sheet,
            separator.size.diameter,
        )

    def rows(self) -> tuple[tuple[object, ...], ...]:
        return (
            (BODY, Figures(self.course.shell.size)),
            (UnitLabel(Text("Annulus round the chamber"), Units.MM), self.results["annulus_mm"]),
        )
