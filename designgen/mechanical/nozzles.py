"""Flanged nozzles: a neck, a pad where the opening needs one, and a standard flange."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property, lru_cache, partial

from designgen.calc.record import DESIGN, Section
from designgen.catalogues.flanges import GASKET_THICKNESS, StandardFlange
from designgen.codes.chamber import Chamber, MaterialSpec
from designgen.codes.components import Fitted, Host, Joint
from designgen.errors import Fault, Infeasible, TaskError
from designgen.mechanical.builder import Bought, Builder, Proof
from designgen.mechanical.choice import Mode, choose
from designgen.mechanical.joints import (
    add_bolting,
    bolting_for,
    check_rated_joint,
    joint_of,
    stud_overhang,
)
from designgen.mechanical.piping_loads import PipingSeat, check_pipe_joint
from designgen.mechanical.walls import round_up
from designgen.mechanics.nozzle_loads import PipingLoads
from drawings.language import Amount, Text, Units
from geometry.parts.bolting import Flange
from geometry.parts.internals import Strip
from geometry.parts.nozzles import Neck, Pad, ThroughNeck
from geometry.parts.piping import SightGlass
from geometry.parts.seats import Seat
from geometry.parts.walls import Cover, Cylinder, DishedHead, Opening
from geometry.place import Place

FREE_NECK = 60.0
"""The mm of pipe between the wall and the flange, for the two welds."""
SIGHT_GLASS = Bought(Text("Bought"), 5000.0)
"""Steel rings round a glass disc."""
THINNEST_VANE = 4.0
"""The mm of a vortex breaker's plate that are left when it has corroded from both faces."""
NECKS_FOR_A_FLANGE = 4
"""So many walls of the neck are tried under a loaded flange, before the next rating is."""
NUT_ROOM = 3.0
"""The room under a flange for its nuts and a spanner, in diameters of the thread."""
WIDEST = 0.8
"""Neck or pad over the host's inside diameter."""


def neck_walls(dn: int, metal: MaterialSpec) -> list[float]:
    """Return the stock walls of a size that keep at least 1.5 mm when corroded."""
    stocked = metal.catalogue.thinnest_pipe(dn)
    least = max(stocked, (metal.corrosion + 1.5) / (1 - metal.catalogue.pipe_tolerance))
    return [s for s in metal.catalogue.pipe_walls if least <= s <= metal.catalogue.pipes[dn] / 3.5]


def dn_for_flow(volume_flow: float, velocity: float, metal: MaterialSpec) -> int | None:
    """Return the smallest size from DN25 that keeps a flow in m³/s within a velocity."""
    bore = 1000 * math.sqrt(4 * volume_flow / (math.pi * velocity))
    sizes = (
        (dn, outside, neck_walls(dn, metal))
        for dn, outside in metal.catalogue.pipes.items()
        if dn >= 25
    )
    return next(
        (dn for dn, outside, walls in sizes if walls and outside - 2 * walls[0] >= bore), None
    )


def require_dn(service: str, volume_flow: float, velocity: float, metal: MaterialSpec) -> int:
    """Return the size for a flow, or refuse a flow that is too much for the largest."""
    if dn := dn_for_flow(volume_flow, velocity, metal):
        return dn
    raise Infeasible(
        Text(
            "{service}: {flow} is too much for the largest nozzle, DN{dn}. Split the duty.",
            dn=max(metal.catalogue.pipes),
            service=service,
            flow=Amount(volume_flow, Units.M3_PER_S),
        )
    )


def vapour_velocity(density: float) -> float:
    """Return the velocity in a nozzle or a line: ρw² of 600 Pa, within 10 to 70 m/s."""
    return min(max(math.sqrt(600 / density), 10.0), 70.0)


@dataclass(frozen=True)
class NozzleSpec:
    """What is asked of a nozzle. What is None is chosen; a `pad_thickness` of 0 means no pad."""

    dn: int
    metal: MaterialSpec
    blind: bool = False
    wall: float | None = None
    pn: float | None = None
    pad_thickness: float | None = None
    pad_width: float | None = None
    projection: float | None = None
    """The distance from the outside of the wall to the flange's face."""
    cover_thickness: float | None = None
    inside: float | None = None
    """How far the neck goes on past the inside of the wall."""
    key: str = field(default="", compare=False)
    """The table of the task that gives it, if one does."""
    sight_glass: bool = False
    piped: bool = False
    """Whether a pipe is welded to the neck, and carries the flange at its far end."""
    loads: PipingLoads | None = None
    insulation: float = 0.0
    """The thickness of the insulation that its flange and nuts must stand clear of."""
    vortex_breaker: bool = False
    mating_flange: bool = False

    @property
    def is_fixed(self) -> bool:
        """Whether the task fixes any of the dimensions that its strength depends on."""
        fixed = (self.wall, self.pn, self.pad_thickness, self.pad_width, self.cover_thickness)
        return bool(self.key) and any(value is not None for value in fixed)


@dataclass(frozen=True)
class Blind:
    """A blind cover with its bolted joint."""

    cover: Cover
    joint: Joint


@dataclass(frozen=True)
class NozzleDesign:
    """A designed nozzle, ready to be placed any number of times in its host."""

    title: str
    spec: NozzleSpec
    host: Host
    neck: Neck
    pad: Pad | None
    row: StandardFlange
    blind: Blind | None

    @property
    def dn(self) -> int:
        return self.spec.dn

    @cached_property
    def flange(self) -> Flange:
        return self.row.made_for(self.neck.bore, self.neck.thickness)

    @property
    def face(self) -> float:
        return self.neck.top + self.flange.height

    @property
    def tip(self) -> float:
        """The height of the face, or of the far side of a blind cover or a mating flange."""
        studs = stud_overhang(self.row.bolts, self.spec.metal.catalogue)
        if self.blind:
            return self.face + GASKET_THICKNESS + self.blind.cover.thickness + studs
        mate = GASKET_THICKNESS + max(self.flange.height, self.flange.back + studs)
        return self.face + mate * self.spec.mating_flange

    @property
    def footprint(self) -> float:
        """The diameter that it covers on the wall."""
        return (self.pad or self.neck).outer_diameter

    @property
    def pinned(self) -> NozzleSpec:
        """A specification that gives the same neck, pad and flange again."""
        pad, neck = self.pad, self.neck
        return replace(
            self.spec,
            wall=neck.thickness,
            pad_thickness=pad.thickness if pad else 0.0,
            pad_width=(pad.outer_diameter - neck.outer_diameter) / 2 if pad else None,
        )

    @property
    def fitted(self) -> Fitted:
        return self.neck, self.spec.metal, self.pad

    def _check_opening(self, chamber: Chamber) -> Section:
        host, metal = replace(self.host, chamber=chamber), self.spec.metal.seamless
        return chamber.code.check_opening(self.title, host, self.neck, metal, self.pad)

    def under_piping(self, chamber: Chamber, wall_share: float = 0.0) -> PipingSeat:
        """Return what bears the piping's loads. `wall_share` is that of a cone or a flat end."""
        checks = self._check_opening(chamber).checks
        share = max([wall_share, *(k.utilisation for k in checks if k.case == DESIGN)])
        host = replace(self.host, chamber=chamber)
        return PipingSeat(host, self.neck, self.spec.metal, self.pad, share, self.row)

    def check_wall(self, chamber: Chamber) -> Section:
        """Check the opening and the neck, with any piping loads."""
        c, loads = self._check_opening(chamber), self.spec.loads
        if loads and c.passed:
            c.entries += self.under_piping(chamber).check_wall(self.title, loads).entries
        return c

    def check(self, chamber: Chamber) -> Section:
        """Check the opening and the neck, and the flange if it is open."""
        c = self.check_wall(chamber)
        if not self.blind:
            check_open_flange(c, self.row, self.neck.thickness, self.spec, chamber)
        return c

    def check_blind(self, chamber: Chamber) -> Section:
        """Check the blind cover with its joint."""
        assert self.blind
        return _check_blind(self.row, self.blind, chamber)

    @property
    def proofs(self) -> list[Proof]:
        """The checks that depend on the pressure."""
        return [self.check, self.check_blind] if self.blind else [self.check]

    @cached_property
    def section(self) -> Section:
        return self.check(self.host.chamber)

    @cached_property
    def _blind_section(self) -> Section:
        return self.check_blind(self.host.chamber)

    def opening(self, seat: Place) -> Opening:
        """Return the hole that this nozzle needs in its host."""
        return Opening(seat, self.neck.seat, self.neck.outer_diameter)

    def bolt_mate(self, builder: Builder, face: Place) -> None:
        """Bolt a like flange to a `face` that looks outwards."""
        steel, beyond = self.spec.metal.steel, face.moved(z=GASKET_THICKNESS)
        builder.add(Text("Flange"), self.flange, steel, beyond, standard=self.row.standard)
        self.bolt_on(builder, face, self.flange.back)

    def add_neck(self, builder: Builder, at: Place) -> None:
        """Add the neck, with any pad and vortex breaker, in the frame of its seat."""
        metal, neck = self.spec.metal, self.neck
        builder.add(Text("Nozzle neck"), neck, metal.steel, at, checks=[self.section])
        if self.pad:
            builder.add(Text("Reinforcing pad"), self.pad, self.host.metal.steel, at)
        if self.spec.vortex_breaker:
            thickness = metal.catalogue.plate_from(THINNEST_VANE + 2 * metal.corrosion)
            edge = math.floor(10 * math.sqrt(neck.bore**2 - thickness**2) / 2) / 10
            rise = round_up(neck.bore, 10)
            vane = Strip(edge - thickness / 2, rise + FREE_NECK, thickness)
            root = at.moved(z=neck.seat.height - rise)
            vanes = (root.turned(angle).moved(x=edge) for angle in (0, 90, 180, 270))
            builder.add(Text("Vane of the vortex breaker"), vane, metal.steel, *vanes)

    def add_flange(self, builder: Builder, face: Place) -> None:
        """Add the flange, and what is bolted to it, at a `face` that looks outwards."""
        steel, flange, row = self.spec.metal.steel, self.flange, self.row
        builder.add(Text("Flange"), flange, steel, face.reversed(), standard=row.standard)
        beyond = face.moved(z=GASKET_THICKNESS)
        if self.blind:
            cover = self.blind.cover
            builder.add(Text("Blind cover"), cover, steel, beyond, checks=[self._blind_section])
            self.bolt_on(builder, face, cover.thickness)
        if self.spec.sight_glass:
            size = f"DN{row.size} PN{row.pn:g}"
            glass = SightGlass(row.outside, 2 * row.thickness, row.bolts, size)
            builder.add(Text("Sight glass"), glass, SIGHT_GLASS, beyond)
            self.bolt_on(builder, face, glass.thickness)
        if self.spec.mating_flange:
            self.bolt_mate(builder, face)

    def bolt_on(self, builder: Builder, face: Place, mate: float) -> None:
        """Add the gasket and the studs for something `mate` thick on the nozzle's face."""
        gasket, bolts = self.row.gasket(), self.row.bolts
        bolting = bolting_for(bolts, gasket, self.host.chamber)
        add_bolting(
            builder,
            face,
            gasket,
            bolts,
            (self.flange.back, mate),
            *bolting,
            self.host.chamber.catalogue,
        )


def check_open_flange(
    c: Section, row: StandardFlange, wall: float, spec: NozzleSpec, chamber: Chamber
) -> None:
    """Take a standard flange by its rating, and a special or a loaded one as a bolted joint."""
    if row.standard:
        chamber.code.check_rating(c, row.pn, spec.metal, chamber)
    if spec.loads or not row.standard:
        special = Text("Special flange, bolted to its like")
        c.heading(
            Text("Flange under the piping's loads, bolted to its like") if spec.loads else special
        )
        c.entries += check_pipe_joint(row, wall, spec.metal, chamber, spec.loads).entries


def _flanges(spec: NozzleSpec, chamber: Chamber) -> list[StandardFlange]:
    """Small flanges start at PN16, as piping classes do."""
    rows = chamber.catalogue.pipe_flanges(spec.dn, chamber.sealing.facing)
    if spec.pn is None:
        return [row for row in rows if row.pn >= (16 if spec.dn <= 200 else 10)]
    if fixed := [row for row in rows if row.pn == spec.pn]:
        return fixed
    fault = Text(
        "A DN{dn} flange comes in PN {ratings}, not {pn}.",
        dn=spec.dn,
        ratings=[row.pn for row in rows],
        pn=spec.pn,
    )
    raise TaskError(Fault(f"{spec.key}.pn", fault))


@lru_cache(maxsize=256)
def rated_flange(spec: NozzleSpec, chamber: Chamber, mode: Mode = Mode.DESIGN) -> StandardFlange:
    """Return the flange of the lowest rating that holds a chamber's pressure."""
    title = Text("Flange DN{dn}", dn=spec.dn)

    def check(flange: StandardFlange) -> Section:
        c = Section(title)
        check_open_flange(c, flange, flange.least_wall, spec, chamber)
        return c

    return choose(title, _flanges(spec, chamber), check, mode).part


def _check_blind(row: StandardFlange, blind: Blind, chamber: Chamber) -> Section:
    title = Text("Blind cover DN{dn} with its joint", dn=row.size)
    c = check_rated_joint(title, row, blind.joint, chamber)
    c.entries += chamber.code.check_cover(
        title, blind.cover, blind.joint, blind.joint.metal, chamber
    ).entries
    return c


@lru_cache(maxsize=256)
def _blind_for(
    spec: NozzleSpec, wall: float, chamber: Chamber, mode: Mode
) -> tuple[StandardFlange, Blind]:
    """The lowest rating whose joint passes, with the thinnest cover."""
    bore, title = chamber.catalogue.pipes[spec.dn] - 2 * wall, Text("Blind cover")

    def blind(row: StandardFlange, thickness: float) -> Blind:
        joint = joint_of(row, bore, wall, thickness, spec.metal, chamber)
        return Blind(Cover(bore, thickness, row.outside, row.bolts), joint)

    def covered(row: StandardFlange) -> tuple[StandardFlange, Blind]:
        plates = (
            [spec.cover_thickness]
            if spec.cover_thickness
            else [s for s in chamber.catalogue.plates if s >= max(10, 0.6 * row.thickness)]
        )
        chosen = choose(
            title,
            plates,
            lambda s: chamber.code.check_cover(
                title, blind(row, s).cover, blind(row, s).joint, spec.metal, chamber
            ),
            mode=Mode.CHECK,
        )
        return row, blind(row, chosen.part)

    return choose(
        title,
        map(covered, _flanges(spec, chamber)),
        lambda option: _check_blind(*option, chamber),
        mode,
    ).part


def _pads(spec: NozzleSpec, host: Host, seat: Seat) -> list[Pad | None]:
    wall, hole = host.part, host.metal.catalogue.pipes[spec.dn]
    if spec.pad_thickness == 0 or not isinstance(wall, Cylinder | DishedHead):
        return [None]
    usual = round_up(
        max(40.0, min(hole / 2, math.sqrt(2 * wall.inner_diameter * wall.thickness))), 5
    )
    room = 5.0 * math.floor((WIDEST * wall.outer_diameter - hole) / 10)
    width = spec.pad_width or min(usual, room)
    # Under piping loads the wall at the pad's rim often governs, and a wider pad relieves it.
    spread = round_up(math.sqrt(wall.outer_diameter * 2.5 * wall.thickness), 5)
    is_loaded = spec.loads and not spec.pad_width
    widths = dict.fromkeys((width, min(max(2 * width, spread), room)) if is_loaded else (width,))
    stock = [
        s for s in host.metal.catalogue.plates if 0.7 * wall.thickness <= s <= 1.5 * wall.thickness
    ]
    pads: list[Pad | None] = [
        Pad(hole, hole + 2 * each, s, seat.grown(wall.thickness))
        for each in widths
        for s in ([spec.pad_thickness] if spec.pad_thickness else stock)
    ]
    if spec.pad_thickness or spec.pad_width:
        if not 10 <= width <= room:
            raise Infeasible(
                Text(
                    "A pad {width} wide does not fit round a DN{dn} nozzle here.",
                    width=Amount(width, Units.MM),
                    dn=spec.dn,
                )
            )
        return pads
    return [None, *pads] if width >= 25 and hole >= 57 else [None]


def _loaded(
    title: str,
    options: Sequence[Callable[[StandardFlange], NozzleDesign]],
    rows: Sequence[StandardFlange],
    mode: Mode,
) -> NozzleDesign:
    """A flange that fails under the piping's loads gets a somewhat thicker neck, or a higher PN."""
    plain = {make: make(rows[0]) for make in options}
    first = choose(
        title, plain.values(), lambda each: each.check_wall(each.host.chamber), mode
    ).part
    walls = sorted({each.neck.thickness for each in plain.values()})
    walls = walls[walls.index(first.neck.thickness) :][:NECKS_FOR_A_FLANGE]
    fitting = [make for make, each in plain.items() if each.neck.thickness in walls]
    designs = (partial(make, row) for row in rows for make in fitting)
    return choose(title, designs, lambda make: make().section, mode).part()


@lru_cache(maxsize=512)  # the candidates of a search share their nozzles
def design_nozzle(title: str, spec: NozzleSpec, host: Host, seat: Seat, mode: Mode) -> NozzleDesign:
    """Return the lightest nozzle that passes. A slightly heavier neck is preferred to a pad."""
    outside, wall = host.metal.catalogue.pipes[spec.dn], host.part
    if outside > WIDEST * wall.inner_diameter:
        raise Infeasible(
            Text(
                "A DN{dn} nozzle is too wide for a bore of {bore}.",
                dn=spec.dn,
                bore=Amount(wall.inner_diameter, Units.MM),
            )
        )
    skin, pads = seat.grown(wall.thickness), _pads(spec, host, seat)
    walls = [spec.wall] if spec.wall else neck_walls(spec.dn, spec.metal)

    def nozzle(
        thickness: float, pad: Pad | None, row: StandardFlange, blind: Blind | None
    ) -> NozzleDesign:
        height = row.made_for(outside, 0).height
        nuts = NUT_ROOM * row.bolts.thread
        free = max(FREE_NECK + spec.dn / 10, nuts * spec.blind) + (pad.thickness if pad else 0)
        lagged = spec.insulation and spec.insulation + nuts + row.face_height + row.thickness
        face = round_up(skin.highest(row.outside) + max(free + height, lagged), 10)
        if spec.projection:
            least = round_up(skin.highest(row.outside) + free + height, 10) - free / 2
            if skin.height + spec.projection < least:
                raise Infeasible(
                    Text(
                        "{part}: the projection must be at least {least}.",
                        part=title,
                        least=Amount(math.ceil(least - skin.height), Units.MM),
                    )
                )
            face = skin.height + spec.projection
        neck = Neck(outside, thickness, face - height, seat)
        if spec.inside:
            neck = ThroughNeck(outside, thickness, neck.top, seat, seat.height - spec.inside)
        return NozzleDesign(title, spec, host, neck, pad, row, blind)

    row = rated_flange(replace(spec, loads=None), host.chamber, mode)
    plain = [(s, None) for s in walls[:3] if None in pads]
    options = (*plain, *((s, pad) for s in walls for pad in pads if (s, pad) not in plain))
    if spec.loads:
        rows = [each for each in _flanges(spec, host.chamber) if each.pn >= row.pn]
        return _loaded(
            title, [partial(nozzle, *option, blind=None) for option in options], rows, mode
        )
    thickness, pad = choose(title, options, lambda o: nozzle(*o, row, None).section, mode).part
    return nozzle(
        thickness,
        pad,
        *(_blind_for(spec, thickness, host.chamber, mode) if spec.blind else (row, None)),
    )


def nozzle_title(dn: int, where: str) -> Text:
    """Return the title of a nozzle's checks."""
    return Text("Nozzle DN{dn}: {where}", dn=dn, where=where)


def shell_nozzle(where: str, spec: NozzleSpec, host: Host, mode: Mode) -> NozzleDesign:
    """Design a radial nozzle in a cylinder, whose length matters only under vacuum."""
    assert isinstance(host.part, Cylinder)
    has_vacuum = any(case.external for case in host.chamber.cases)
    endless = replace(host, part=replace(host.part, length=0.0), span=host.span * has_vacuum)
    return design_nozzle(nozzle_title(spec.dn, where), spec, endless, host.part.seat, mode)
