"""The shaft with its impellers, and the drive that stands on the cover's central nozzle."""

from __future__ import annotations

import math
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property

from designgen.calc.record import Section
from designgen.catalogues.agitators import FLEXIBLE_SHAFTS, SHAFTS
from designgen.catalogues.flanges import GASKET_THICKNESS, StandardFlange
from designgen.codes.chamber import Chamber, MaterialSpec
from designgen.errors import Infeasible
from designgen.families.stirred.basis import DesignBasis
from designgen.families.stirred.trial import Trial
from designgen.mechanical.builder import Bought, Builder
from designgen.mechanical.nozzles import NozzleSpec, rated_flange
from designgen.mechanical.walls import round_up
from designgen.mechanics.quantities import GRAVITY
from designgen.mechanics.shafts import RIGID, Rotor, Service, check_shaft
from drawings.language import Amount, Text, Units
from geometry.parts.drive import DriveStand, Shaft, SteadyBearing
from geometry.parts.impellers import Impeller, Ribbon
from geometry.parts.part import mm
from geometry.parts.piping import Envelope
from geometry.place import Array, Point, on_axis

DRIVE_DNS = (100, 125, 150, 200, 250, 300, 350, 400, 500)
CHEEK = 10.0
BOUGHT = Bought(Text("Bought"), 4000.0)
"""The envelopes are about half full of iron."""


def _seal_diameter(shaft: float) -> float:
    return round_up(2 * shaft + 40, 10)


def _stand_diameter(row: StandardFlange) -> float:
    return 5.0 * math.floor((row.bolts.diameter - 2 * row.bolts.thread) / 5)


def drive_flange(shaft: float, metal: MaterialSpec, chamber: Chamber) -> StandardFlange:
    """The smallest whose nuts leave room for a stand round the seal."""
    rows = (rated_flange(NozzleSpec(dn, metal), chamber) for dn in DRIVE_DNS)
    return next(
        row for row in rows if _stand_diameter(row) >= _seal_diameter(shaft) + 2 * CHEEK + 10
    )


@dataclass(frozen=True)
class Drive:
    """`face` is the Z of the nozzle's face."""

    trial: Trial
    diameter: float
    single_span: bool
    row: StandardFlange
    face: float

    @property
    def basis(self) -> DesignBasis:
        return self.trial.envelope.shape.basis

    @property
    def bore(self) -> float:
        return float(round(0.7 * self.diameter)) * self.basis.task.shaft.hollow

    @cached_property
    def impeller(self) -> Impeller:
        return self.trial.agitation.impellers.part(self.diameter, self.basis.metal.catalogue)

    @property
    def base(self) -> float:
        return self.face + GASKET_THICKNESS

    @property
    def seal_length(self) -> float:
        return round_up(self.diameter + 80, 10)

    @property
    def bearing_length(self) -> float:
        return round_up(0.5 * self.diameter + 20, 10)

    @cached_property
    def stand(self) -> DriveStand:
        d, deck = (
            self.diameter,
            self.basis.metal.catalogue.plate_from(max(16.0, self.row.thickness)),
        )
        decks = [deck + self.seal_length + 40]
        if not self.single_span:
            decks.append(decks[0] + round_up(max(300, 6 * d), 50))
        decks.append(decks[-1] + deck + self.bearing_length + round_up(2 * d + 60, 10))
        return DriveStand(
            self.row.outside,
            _stand_diameter(self.row),
            CHEEK,
            deck,
            d + 4,
            self.row.bolts,
            tuple(decks),
        )

    @property
    def bearings(self) -> list[float]:
        """The Z of their undersides, from the lower."""
        return [self.base + z + self.stand.deck for z in self.stand.decks[:-1]]

    @cached_property
    def steady(self) -> tuple[SteadyBearing, float]:
        """It straddles the outlet. Also return its Z."""
        envelope, d = self.trial.envelope, self.diameter
        radius = round_up(
            max(envelope.bottom.placed[0].nozzle.neck.outer_diameter / 2 + 20, d) + 0.8 * d + 20, 10
        )
        part = SteadyBearing(
            d,
            round_up(1.2 * d, 10),
            radius,
            50.0,
            self.basis.metal.catalogue.plate_from(max(8.0, d / 6)),
        )
        z = math.ceil(-envelope.head.skirt - envelope.head.seat(radius + 1).height) + part.drop
        if z + part.height + 10 > self.trial.agitation.impellers.places[0] + self.impeller.span[0]:
            raise Infeasible(
                Text(
                    "There is no room under the impeller for the lower bearing of a single-span "
                    "shaft."
                )
            )
        return part, z

    @property
    def tip(self) -> float:
        if self.single_span:
            return self.steady[1]
        reach = (
            self.impeller.spoke
            if isinstance(self.impeller, Ribbon)
            else self.impeller.hub_height / 2
        )
        return self.trial.agitation.impellers.places[0] - reach

    @cached_property
    def rotor(self) -> Rotor:
        part, basis, steel = self.impeller, self.basis, self.basis.shaft_steel
        if self.diameter > 0.26 * part.diameter:
            raise Infeasible(
                Text(
                    "The shaft would be too thick for its impeller. Take a wider impeller, or a "
                    "lower speed."
                )
            )
        top, lower = (self.bearings[n] + self.bearing_length / 2 for n in (-1, 0))
        # The liquid in the cylinder that a blade's width sweeps moves sideways with it.
        width = min(part.height, 0.2 * part.diameter)
        mass = (
            part.volume * steel.density
            + math.pi / 4 * part.diameter**2 * width * basis.chamber.density
        ) / 1e9
        middle = sum(part.span) / 2 if isinstance(part, Ribbon) else 0.0
        places = tuple((top - z - middle, mass) for z in self.trial.agitation.impellers.places)
        span = top - (self.tip if self.single_span else lower)
        seal = top - self.base - self.stand.deck - self.seal_length / 2
        return Rotor(
            self.diameter,
            self.bore,
            span,
            top - self.tip,
            seal,
            places,
            steel.modulus(basis.chamber.design_temperature),
            steel.density,
        )

    @property
    def torque(self) -> float:
        """N·mm."""
        return 1e3 * self.trial.agitation.motor / (math.tau * self.trial.agitation.speed)

    @cached_property
    def service(self) -> Service:
        basis, agitation, d = self.basis, self.trial.agitation, self.impeller.diameter
        paddle, gas = basis.impeller == "paddle", basis.purpose == "gas-dispersion"
        highest = (0.4 if paddle else 0.6) if gas else RIGID
        runout = min(0.01 * d, (self.trial.envelope.shape.diameter - d) / 6)
        return Service(
            agitation.speed,
            self.torque,
            agitation.side_force,
            highest,
            basis.task.shaft.regime == "flexible",
            paddle,
            (basis.seal_runout, runout),
            basis.fatigue_limit,
        )

    @cached_property
    def checked(self) -> tuple[Section, Array]:
        return check_shaft(Text("Shaft"), self.rotor, self.service)

    @property
    def critical_rpm(self) -> float:
        return 60 * self.rotor.beam.modes[0][0] / math.tau

    def loads(self, crown: float) -> tuple[float, float]:
        """The force down on the cover, and the moment about its `crown`."""
        scratch, rotor, forces = Builder(), self.rotor, self.checked[1]
        self.place(scratch)
        arm = self.bearings[-1] + self.bearing_length / 2 - crown
        moment = (
            float(forces @ (1 - rotor.beam.nodes / rotor.span)) * arm
            if self.single_span
            else float(forces @ (rotor.beam.nodes - arm))
        )
        return float(round(GRAVITY * scratch.mass + self.trial.agitation.thrust)), float(
            round(abs(moment), -3)
        )

    def place(self, builder: Builder) -> None:
        """The envelopes are proportioned from the shaft, the torque and the power."""
        d = self.diameter
        stand = self.stand
        steel = self.basis.shaft_steel
        agitation = self.trial.agitation
        top, size = self.base + stand.height, f"Ø{mm(d)}"

        def bought(
            name: str, steps: Iterable[Point], bore: float, designation: str, *heights: float
        ) -> float:
            part = Envelope(
                tuple((round_up(a, 5), round_up(b, 5)) for a, b in steps), bore, designation
            )
            builder.add(name, part, BOUGHT, *map(on_axis, heights))
            return heights[0] + part.length

        builder.add(
            Text("Shaft"),
            Shaft(d, self.bore, top - self.tip),
            steel,
            on_axis(self.tip),
            checks=[self.checked[0]],
        )
        builder.add(
            Text("Impeller, {kind}", kind=self.basis.kind.name),
            self.impeller,
            steel,
            *map(on_axis, agitation.impellers.places),
        )
        if self.single_span:
            builder.add(Text("Lower bearing"), self.steady[0], steel, on_axis(self.steady[1]))
        builder.add(Text("Drive stand"), stand, self.basis.metal.steel, on_axis(self.base))
        wide = _seal_diameter(d)
        bought(
            Text("Shaft seal"),
            ((wide, 20), (0.8 * wide, self.seal_length - 20)),
            d,
            size,
            self.base + stand.deck,
        )
        bought(Text("Bearing"), ((wide - 10, self.bearing_length),), d, size, *self.bearings)
        coupling = ((1.6 * d, 0.6 * d), (wide - 10, 0.6 * d), (1.6 * d, 0.6 * d))
        bought(Text("Coupling"), coupling, d, size, self.bearings[-1] + self.bearing_length + 25)
        gear = max(160.0, 42 * (self.torque / 1e3) ** 0.3)
        motor = 150 * (agitation.motor / 1e3) ** 0.28
        steps = (
            (max(stand.diameter, 0.9 * gear), 20),
            (gear, 0.8 * gear),
            (0.75 * motor, 0.2 * gear),
        )
        above = bought(
            Text("Gearbox, {speed}", speed=Amount(agitation.rpm, Units.RPM)),
            steps,
            0.0,
            f"T={self.torque / 1e3:.0f}",
            top,
        )
        steps = ((1.15 * motor, 15), (motor, 1.3 * motor), (0.9 * motor, 0.3 * motor))
        bought(
            Text("Motor, {power}", power=Amount(agitation.motor / 1e3, Units.KW)),
            steps,
            0.0,
            f"Ø{round_up(motor, 5):g}",
            above,
        )


def shaft_options(basis: DesignBasis) -> list[tuple[float, bool]]:
    """Diameters, with whether the shaft has a lower bearing; the best first."""
    table = basis.task.shaft
    stock = (
        [table.diameter]
        if table.diameter
        else list(map(float, FLEXIBLE_SHAFTS if table.regime == "flexible" else SHAFTS))
    )
    if table.support or basis.impeller in ("anchor", "frame"):
        return [(d, table.support == "single-span") for d in stock]
    return sorted(
        ((d, spanned) for d in stock for spanned in (False, True)),
        key=lambda o: (o[0] > 130 and not o[1], o[1]),
    )
