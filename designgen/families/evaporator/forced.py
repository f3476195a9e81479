"""Forced circulation: a separator, a heater beside it, and the pumped loop between them."""

from __future__ import annotations

import math
from dataclasses import replace
from typing import Annotated

from designgen.calc.formula import Quantity
from designgen.calc.maths import Number
from designgen.calc.record import PROCESS, Batch, Calculator, Section
from designgen.calc.roots import root
from designgen.calc.sources import DEFINITION
from designgen.codes.chamber import WATER_DENSITY
from designgen.codes.components import Neighbour, Standing
from designgen.errors import Infeasible
from designgen.families.evaporator import separator as separators
from designgen.families.evaporator.bonnets import design_bonnets
from designgen.families.evaporator.bundle import check_surface
from designgen.families.evaporator.calandria import design_calandria
from designgen.families.evaporator.chambers import chambers_of
from designgen.families.evaporator.separator import Separator, Size
from designgen.families.evaporator.train import Effect, Train
from designgen.families.evaporator.unit import Unit, hanging_weight, height_of
from designgen.mechanical.builder import Bought, Builder
from designgen.mechanical.choice import first_sound
from designgen.mechanical.ends import End, EndSpec, design_end
from designgen.mechanical.lug_support import ATTACHMENTS, LugSupport, standing
from designgen.mechanical.nozzle_layout import Request
from designgen.mechanical.nozzles import NozzleDesign, NozzleSpec, require_dn
from designgen.mechanical.piping import add_mate, check_pipe, mate_length, pipe_wall
from designgen.mechanical.saddles import support_steel
from designgen.mechanical.walls import round_up
from designgen.mechanics.quantities import GRAVITY
from designgen.process import convection, hydraulics
from designgen.process import evaporation as ev
from designgen.process.quantities import MassFlow
from designgen.properties import steam
from drawings.language import Amount, Text, UnitLabel, Units
from geometry.apparatus import Level
from geometry.parts.piping import Envelope, Pipe
from geometry.place import Place, Point, on_axis
from geometry.tube_layout import TubeLayout

TubeDrop = Annotated[Number, Quantity("Δp_t", "Pa", "Pressure drop in the tubes")]
LoopDrop = Annotated[Number, Quantity("Δp_l", "Pa", "Pressure drop in the loop")]

LOOP_VELOCITY = 2.5
LOOP_LOSSES = 4.0
"""Three bends, two cones, and the entry and the exit at the separator."""
COVER = 300.0
"""Of liquid over the inlet in the separator."""
DEEPEST = 10000.0
PIPE, PUMP = Text("Circulation pipe"), Bought(Text("Bought"), 4000.0)


def _outlet_pressure(effect: Effect, warming: float) -> float:
    heating = effect.heating
    low = heating.vapour.pressure
    return root(
        lambda p: heating.boils_at(p) - heating.boiling - warming,
        0.99 * low,
        steam.saturation_pressure(heating.vapour.temperature + warming + 1),
    )


def needed_depth(c: Calculator, effect: Effect) -> Number:
    """In metres."""
    heating, (outside, bore, _) = effect.heating, effect.heating.tubing.metres
    pressure = c.given(
        ev.OutletPressure,
        _outlet_pressure(effect, heating.warming(c, effect.flux * outside / bore)),
    )
    return c(ev.needed_depth, p_o=pressure, p=heating.vapour.pressure, rho=heating.liquid.density)


class ForcedCirculation:
    """The separator's shell starts at z = 0, and the heater stands towards -X."""

    def __init__(self, train: Train, effect: Effect, layout: TubeLayout, lenient: bool) -> None:
        self.train = train
        self.effect = effect
        self.layout = layout
        self.lenient = lenient
        self.metal = train.basis.metal
        self.depth = 1e3 * float(needed_depth(Batch(), effect))
        if self.depth > DEEPEST:
            raise Infeasible(
                Text(
                    "The heater would have to stand {depth} under the level to keep its tubes "
                    "from boiling.",
                    depth=Amount(round(self.depth / 1e3, 1), Units.M),
                )
            )
        self.flow = train.basis.velocity * layout.count * math.pi / 4 * train.tubing.metres[1] ** 2
        self.dn = require_dn(
            PIPE, self.flow, max(LOOP_VELOCITY, 1.1 * train.basis.velocity), self.metal
        )
        self.outside = self.metal.catalogue.pipes[self.dn]
        self.sump = round_up(2 * self.outside + 250 + COVER, 50)
        rough = replace(chambers_of(effect, 0.0, 0.0).body, height=4000.0)
        self.options = list(separators.options(effect, 2.5 * self.outside, self.sump, rough))
        tallest = max(height_of(effect, size.length, size.diameter) for size, _, _ in self.options)
        self.chambers = chambers_of(
            effect, train.tubing.length, round_up(tallest + self.depth + 4 * self.outside, 100)
        )
        self.spec = NozzleSpec(self.dn, self.metal)
        self.wall = pipe_wall(PIPE, self.dn, self.metal, self.chambers.body)
        specs = [
            self._cone(Text("Heater's cone"), service, 6)
            for service in (
                Text("Circulation, into the heater"),
                Text("Circulation, out of the heater"),
            )
        ]
        self.bonnets = design_bonnets(
            specs, layout.bore, self.chambers.body, hanging_weight(train, layout)
        )

    def _cone(self, name: str, service: str, order: int) -> EndSpec:
        return EndSpec(
            name,
            "conical",
            self.metal,
            (Request(self.spec, service, order),),
            half_angle=30.0,
            knuckle_radius=0.0,
        )

    def _pipe(self, builder: Builder, *corners: Point) -> float:
        pipe = Pipe(self.outside, self.wall, self.outside, corners)
        builder.add(PIPE, pipe, self.metal.steel, Place(), checks=[self.pipe_check])
        return pipe.length

    def _loop(
        self, builder: Builder, inlet: tuple[NozzleDesign, float], cone: End, x: float, base: float
    ) -> float:
        """`base` is the Z of the heater's lower tubesheet. Return the loop's length."""
        lower, upper = self.bonnets
        faces = (
            (inlet[0], on_axis(inlet[1]).radial(180).moved(z=inlet[0].face)),
            (
                upper.end.placed[0].nozzle,
                Place((x, 0.0, base + self.calandria.height + upper.start + upper.end.tip)),
            ),
            (
                lower.end.placed[0].nozzle,
                Place((x, 0.0, base - lower.start - lower.end.tip)).reversed(),
            ),
            (cone.placed[0].nozzle, on_axis(-cone.tip).reversed()),
        )
        for nozzle, face in faces:
            add_mate(builder, nozzle, face)
        into, out, back, down = (face.point(z=mate_length(nozzle))[::2] for nozzle, face in faces)
        floor, size = min(back[1], down[1]) - self.outside - 50, self.outside
        pump = Envelope(
            ((1.25 * size, 0.4 * size), (1.6 * size, 1.2 * size), (1.25 * size, 0.4 * size)),
            size - 2 * self.wall,
            f"DN{self.dn}",
        )
        start = (x - pump.length) / 2
        builder.add(
            Text("Circulation pump"),
            pump,
            PUMP,
            Place((start, 0.0, floor), (1.0, 0.0, 0.0), (0.0, 0.0, 1.0)),
        )
        return pump.length + sum(
            (
                self._pipe(builder, out, (x, into[1]), into),
                self._pipe(builder, down, (0.0, floor), (start + pump.length, floor)),
                self._pipe(builder, (start, floor), (x, floor), back),
            )
        )

    def _pump(self, length: float, submergence: float) -> tuple[Section, dict[str, float]]:
        c = Section(Text("Circulation"), case=PROCESS)
        liquid = self.effect.heating.liquid
        basis = self.train.basis
        c.check(
            "evaporator.boiling-suppression",
            Text("No boiling in the tubes"),
            DEFINITION,
            needed_depth(c, self.effect),
            c.given(ev.Submergence, submergence / 1e3),
        )
        G = c.given(MassFlow, self.flow * liquid.density, Text("in the loop"))
        _, bore, tubes = self.train.tubing.metres
        pipe, drops = (self.outside - 2 * self.wall) / 1e3, []
        loop = c(hydraulics.velocity, G=G, rho=liquid.density, S=math.pi / 4 * pipe**2)
        for name, w, d, L, xi in (
            (TubeDrop, basis.velocity, bore, tubes, 2.0),
            (LoopDrop, loop, pipe, length / 1e3, LOOP_LOSSES),
        ):
            f = c(
                hydraulics.line_friction,
                Re=c(convection.reynolds, w=w, d=d, rho=liquid.density, mu=liquid.viscosity),
                e=hydraulics.ROUGHNESS,
                d=d,
            )
            drops.append(
                c.named(
                    name, c(hydraulics.line_drop, f=f, L=L, d=d, xi=xi, rho=liquid.density, w=w)
                )
            )
        head = c(hydraulics.pump_head, dp=sum(drops), rho=liquid.density)
        power = c(hydraulics.pump_power, G=G, H=head, eta=hydraulics.PUMP_EFFICIENCY)
        return c, {
            "pump_flow_m3_h": 3600 * self.flow,
            "pump_head_m": float(head),
            "pump_power_W": float(power),
        }

    def _built(self, option: tuple[Size, float, int]) -> Unit:
        builder, body, size, (lower, upper) = Builder(), self.chambers.body, option[0], self.bonnets
        calandria, metal = self.calandria, self.metal
        spec = replace(
            self._cone(Text("Separator's cone"), Text("Circulation, to the pump"), 7),
            half_angle=45.0,
            knuckle_radius=None,
        )
        cone = design_end(
            spec,
            size.diameter,
            Neighbour(metal.catalogue.cylinder(size.diameter, option[1], 0.0), metal),
            body,
            self.lenient,
        )
        separator = Separator(self.effect, option, body, cone.buckling_length, self.lenient)
        inlet = separator.course.site(
            Request(self.spec, Text("Circulation, into the separator"), 6), 0.0, [180.0]
        )
        level = inlet.distance + self.outside / 2 + COVER
        if level > size.sump:
            raise Infeasible(
                Text("There is no room on the shell for: {name}.", name=inlet.request.service)
            )
        separator.course.site(
            separator.liquid_nozzle(Text("Product"), 1, self.effect.product), 0.0, (315.0, 45.0)
        )
        above = (
            upper.start
            + upper.end.tip
            + mate_length(upper.end.placed[0].nozzle)
            + self.outside
            + 50
        )
        top = -round_up(max(above - inlet.distance, self.depth - level), 10)
        beside = (
            max(s.nozzle.tip for s in calandria.course.placed) + inlet.nozzle.row.outside / 2 + 400
        )
        x = -round_up(
            max(
                inlet.nozzle.face + mate_length(inlet.nozzle) + self.outside + 50,
                size.diameter / 2 + beside / 2 + 200,
                beside,
                4 * self.outside + 200,
            ),
            50,
        )
        base = top - calandria.height
        with builder.at(Place((x, 0.0, base))):
            calandria.place(builder)
            lower.place(builder, Place().reversed(), calandria.sheet, body)
            upper.place(builder, on_axis(calandria.height), calandria.sheet, body)
        heater = builder.mass
        length = self._loop(builder, (inlet.nozzle, inlet.distance), cone, x, base)
        piping = builder.mass - heater
        held = math.pi / 4 * (self.outside - 2 * self.wall) ** 2 * length / 1e9
        tubes = (lower.capacity + upper.capacity + calandria.inside) / 1e9
        # Either set of lugs is designed to bear the whole loop.
        bearing = standing(
            calandria.course,
            4,
            ATTACHMENTS * heater + piping,
            (tubes + held) * body.density / WATER_DENSITY + calandria.steam_volume / 1e9,
        )
        with builder.at(Place((x, 0.0, base + calandria.sheet))):
            self._stand(bearing).place(builder, bearing)
        heater, vessel = builder.mass - piping, (cone.capacity + separator.capacity) / 1e9
        cone.place(builder, Place().reversed(), size.diameter, body)
        separator.reserve(builder.mass - heater, vessel + held, 0.0)
        separator.place(builder)
        has_lifting_lugs = separator.hang(builder, vessel + held, 0.0, heater)
        builder.levels.append(Level(Text("Level"), level, size.diameter / 2))
        circulation, results = self._pump(length, level - top)
        process = (
            check_surface(self.train, self.layout, calandria.heated, None),
            circulation,
            size.section,
        )
        rows = (
            (UnitLabel(Text("Velocity in the tubes"), Units.M_PER_S), self.train.basis.velocity),
            (
                Text("Pump: flow, head and shaft power"),
                [
                    Amount(round(results["pump_flow_m3_h"]), Units.M3_PER_H),
                    Amount(round(results["pump_head_m"], 1), Units.M),
                    Amount(round(results["pump_power_W"] / 1e3, 1), Units.KW),
                ],
            ),
        )
        liquor = tubes + held + (cone.capacity + math.pi / 4 * size.diameter**2 * level) / 1e9
        own = heater + piping / 2
        apart = (
            own,
            own + (tubes + held / 2) * self.effect.heating.liquid.density,
            own + (tubes + held / 2 + calandria.steam_volume / 1e9) * WATER_DENSITY,
        )
        return Unit(
            self.effect,
            builder,
            self.chambers,
            calandria,
            separator,
            process,
            tubes + held + vessel,
            liquor,
            has_lifting_lugs,
            results,
            rows,
            apart,
        )

    def _stand(self, bearing: Standing) -> LugSupport:
        course, kept = self.calandria.course, list(self.calandria.course.surface.taken)
        overhang = (
            self.calandria.bundle.tubesheet.outer_diameter - course.shell.outer_diameter
        ) / 2
        lug_support = LugSupport(
            course,
            bearing,
            support_steel(self.metal, 20.0, course.chamber.design_temperature),
            overhang,
        )
        course.surface.taken = kept  # the next separator that is tried sites them anew
        return lug_support

    def unit(self) -> Unit:
        self.pipe_check = check_pipe(PIPE, self.dn, self.wall, self.metal, self.chambers.body)

        def failed(unit: Unit) -> list[Section]:
            return [c for c in unit.failed if c is not unit.process[0]]

        def with_wall(least: float) -> list[Section]:
            self.calandria = design_calandria(
                self.effect,
                self.layout,
                self.chambers,
                self.bonnets[0].body_flange,
                self.lenient,
                least,
            )
            mass = hanging_weight(self.train, self.layout) / GRAVITY
            self._stand(
                standing(
                    self.calandria.course,
                    4,
                    mass + self.outside**2 / 100,
                    math.pi / 4 * self.layout.bore**2 * (self.calandria.height + 4000) / 1e9,
                )
            )
            return []

        # The heater's lugs may need a thicker shell than its pressure does.
        first_sound((0.0, 8.0, 12.0, 16.0), with_wall, list, False)
        return first_sound(self.options, self._built, failed, self.lenient)
