"""An agitator's shaft: critical speed, run-out and fatigue. Lengths are in mm."""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import cached_property
from typing import Annotated

import numpy as np

from designgen.calc.expression import PI, Constant
from designgen.calc.formula import Quantity, formula
from designgen.calc.maths import Number, minimum, sqrt
from designgen.calc.record import Section, Value
from designgen.calc.sources import DEFINITION, DESIGN_RULE, TEXTBOOK
from designgen.mechanics.beam import Beam, stations
from designgen.mechanics.quantities import AllowableAmplitude, Modulus, Moment, Stress
from drawings.language import Text
from geometry.place import Array

Diameter = Annotated[Number, Quantity("d", "mm", "Diameter of the shaft")]
Bore = Annotated[Number, Quantity("d_i", "mm", "Bore of the shaft")]
Span = Annotated[Number, Quantity("L_p", "mm", "Distance between the bearings")]
Length = Annotated[Number, Quantity("L", "mm", "Length from the upper bearing")]
Carried = Annotated[
    Number, Quantity("m", "kg", "Mass of an impeller with the liquid that it carries")
]
Turning = Annotated[Number, Quantity("ω", "1/s", "Angular speed")]
Critical = Annotated[Number, Quantity("ω_1", "1/s", "First critical speed")]
SpeedRatio = Annotated[Number, Quantity("ξ", "", "Speed over the first critical speed")]
RatioLimit = Annotated[Number, Quantity("[ξ]", "", "Limit of that ratio")]
LeastRatio = Annotated[Number, Quantity("ξ_min", "", "Least ratio")]
FromBand = Annotated[Number, Quantity("Δξ", "", "Distance of the ratio from a half")]
BandWidth = Annotated[Number, Quantity("δξ", "", "Half the width of the forbidden band")]
SecondRatio = Annotated[Number, Quantity("ξ_2", "", "Speed over the second critical speed")]
Eccentricity = Annotated[Number, Quantity("e", "mm", "Eccentricity of an impeller")]
Play = Annotated[Number, Quantity("Δ", "mm", "Shift from the play of the bearings")]
Bow = Annotated[Number, Quantity("ε", "mm", "Initial bow")]
Whirl = Annotated[Number, Quantity("Y", "mm", "Dynamic deflection where the mode is largest")]
Shape = Annotated[Number, Quantity("a", "", "Ordinate of the first mode")]
Bending = Annotated[Number, Quantity("y", "mm", "Deflection under the side forces")]
Runout = Annotated[Number, Quantity("A", "mm", "Run-out")]
RunoutLimit = Annotated[Number, Quantity("[A]", "mm", "Allowed run-out")]
Torque = Annotated[Number, Quantity("T", "N·mm", "Torque of the motor at its rated power")]
FatigueLimit = Annotated[Number, Quantity("σ_−1", "MPa", "Fatigue limit")]
SizeFactor = Annotated[Number, Quantity("k_d", "", "Size factor")]
Notch = Annotated[Number, Quantity("K_σ", "", "Stress concentration of a keyway or a seat")]
Safety = Annotated[Number, Quantity("n", "", "Safety factor in fatigue")]

RIGID, FLEXIBLE = 0.7, (1.3, 1.6)
"""The highest speed of a rigid shaft and the band of a flexible one, in critical speeds."""
HALF_SPEED_BAND = 0.05
"""How far, in critical speeds, a paddle must run from half the critical speed."""
NOTCH, SAFETY = 2.0, 2.0
"""The stress concentration of a keyway or a seat, and the safety factor in fatigue."""
_PLAY = (
    (40, 26), (50, 29), (65, 33), (80, 34), (100, 40), (120, 46), (140, 53), (160, 58), (180, 65),
    (200, 75), (225, 83), (250, 90),
)  # fmt: skip
"""The most radial play of a ball bearing in µm, up to each bore: the textbook's table 3.2."""


@formula(DEFINITION)
def speed_ratio(*, w: Turning, w1: Critical) -> SpeedRatio:
    """Return the speed as a share of the first critical speed."""
    return w / w1


@formula(TEXTBOOK)
def eccentricity(*, w: Turning) -> Eccentricity:
    """Return the eccentricity to which an impeller is balanced for its speed."""
    return Constant(1, "mm") / sqrt(w * Constant(1, "s"))


@formula(TEXTBOOK)
def whirl(*, e: Eccentricity, play: Play, bow: Bow, xi: SpeedRatio) -> Whirl:
    """Return the dynamic deflection where the first mode is largest."""
    return (e + play + bow) / abs(1 / xi**2 - 1)


@formula(TEXTBOOK)
def runout(*, Y: Whirl, bow: Bow, a: Shape, play: Play, y: Bending) -> Runout:
    """Return the run-out at one place along the shaft."""
    return (Y + bow) * a + play + y


@formula(TEXTBOOK)
def equivalent_stress(*, M: Moment, T: Torque, d: Diameter, d_i: Bore) -> Stress:
    """Return the equivalent stress from bending and torsion."""
    return 32 * d * sqrt(M**2 + T**2) / (PI * (d**4 - d_i**4))


@formula(DESIGN_RULE)
def size_factor(*, d: Diameter) -> SizeFactor:
    """Return the factor by which a thick shaft is weaker in fatigue.

    It is the lower of the textbook's fit for alloy steel and Shigley's for thick shafts.
    """
    x = d / Constant(1, "mm")
    return minimum(0.5074 + 12.77 / x - 185.5 / x**2 + 1397 / x**3 - 3874 / x**4, 1.51 * x**-0.157)


@formula(TEXTBOOK)
def allowed_stress(
    *, k: SizeFactor, limit: FatigueLimit, K: Notch, n: Safety
) -> AllowableAmplitude:
    """Return the allowable stress amplitude of the shaft."""
    return k * limit / (K * n)


@dataclass(frozen=True)
class Rotor:
    """A shaft with its impellers.

    Places are measured down from the upper bearing; the lower bearing is at `span`.
    """

    diameter: float
    bore: float
    span: float
    length: float
    seal: float
    impellers: tuple[tuple[float, float], ...]
    """Place, and mass in kg."""
    modulus: float
    density: float

    @cached_property
    def beam(self) -> Beam:
        """The shaft as a beam, in mm, N and tonnes."""
        nodes = stations((0.0, self.span, self.length, self.seal, *(z for z, _ in self.impellers)))
        d, bore = self.diameter, self.bore
        each = np.ones(len(nodes) - 1)
        lumps = np.zeros(len(nodes))
        for z, mass in self.impellers:
            lumps[np.argmin(np.abs(nodes - z))] += mass / 1e3
        rigidity = self.modulus * math.pi / 64 * (d**4 - bore**4)
        mass = self.density * math.pi / 4 * (d**2 - bore**2) / 1e12
        return Beam(nodes, rigidity * each, mass * each, lumps, (0.0, self.span))

    @property
    def play(self) -> Array:
        """The shift at each node when both bearings are off centre in the worst way."""
        gap = next(microns for up_to, microns in _PLAY if self.diameter <= up_to) / 1e3
        return np.asarray(gap * np.maximum(1.0, 2 * self.beam.nodes / self.span - 1))

    @property
    def bow(self) -> float:
        """The initial bow of the shaft, from the textbook's table 3.3."""
        slenderness = self.length / self.diameter
        return 0.06 if slenderness <= 20 else 0.075 if slenderness <= 50 else 0.09


@dataclass(frozen=True)
class Service:
    """The speed and the loads of a shaft, and the limits that it must keep."""

    speed: float
    """Revolutions a second."""
    torque: float
    side_force: float
    highest_ratio: float
    flexible: bool
    avoids_half: bool
    """A paddle's two blades excite the shaft at twice its speed."""
    runouts: tuple[float, float]
    """Allowed at the seal and at an impeller."""
    fatigue_limit: float


def _speed_checks(c: Section, rotor: Rotor, service: Service) -> tuple[Value, Value]:
    (first, _), (second, _) = rotor.beam.modes
    w = c.given(Turning, math.tau * service.speed)
    xi = c(speed_ratio, w=w, w1=c.given(Critical, first, Text("beam model on two pins")))
    if service.flexible:
        c.check(
            "shaft.above-critical-speed",
            Text("Above the critical band"),
            TEXTBOOK,
            Value(FLEXIBLE[0], LeastRatio),
            xi,
        )
        c.check(
            "shaft.flexible-speed-limit",
            Text("Highest speed of a flexible shaft"),
            TEXTBOOK,
            xi,
            Value(FLEXIBLE[1], RatioLimit),
        )
        c.check(
            "shaft.below-second-critical-speed",
            Text("Below the second critical speed"),
            DESIGN_RULE,
            Value(w / second, SecondRatio),
            Value(RIGID, RatioLimit),
        )
        return w, xi
    c.check(
        "shaft.below-critical-speed",
        Text("Below the critical band"),
        TEXTBOOK,
        xi,
        Value(service.highest_ratio, RatioLimit),
    )
    if service.avoids_half:
        c.check(
            "shaft.clear-of-half-critical-speed",
            Text("Clear of half the critical speed"),
            TEXTBOOK,
            Value(HALF_SPEED_BAND, BandWidth),
            Value(max(abs(xi - 0.5), 1e-3), FromBand),
        )
    return w, xi


def check_shaft(title: str, rotor: Rotor, service: Service) -> tuple[Section, Array]:
    """Check a shaft's speed, run-out and fatigue; also return the forces at its nodes, in N."""
    c = Section(title)
    beam = rotor.beam
    size = {"d": c.given(Diameter, rotor.diameter), "d_i": c.given(Bore, rotor.bore)}
    c.given(Span, rotor.span)
    c.given(Length, rotor.length)
    c.given(Carried, rotor.impellers[0][1])
    c.given(Modulus, rotor.modulus)
    w, xi = _speed_checks(c, rotor, service)
    shape = np.abs(beam.modes[0][1])
    play = rotor.play
    forces = np.zeros(len(beam.nodes))
    nodes = [beam.node(z) for z, _ in rotor.impellers]
    forces[nodes] = service.side_force
    bent = np.abs(beam.deflections(forces))
    e = c(eccentricity, w=w)
    Y = c(whirl, e=e, play=float(play[np.argmax(shape)]), bow=rotor.bow, xi=xi)
    amplitudes = runout(Y=Y, bow=rotor.bow, a=shape, play=play, y=bent)
    places = (
        ("shaft.runout-at-seal", Text("Run-out at the seal"), beam.node(rotor.seal)),
        (
            "shaft.runout-at-impeller",
            Text("Run-out at the impeller"),
            max(nodes, key=lambda n: amplitudes[n]),
        ),
    )
    for (check_id, name, n), limit in zip(places, service.runouts, strict=True):
        found = c(
            runout, Y=Y, bow=rotor.bow, a=float(shape[n]), play=float(play[n]), y=float(bent[n])
        )
        c.check(check_id, name, TEXTBOOK, found, Value(limit, RunoutLimit))
    forces += beam.nodal_masses * w**2 * (amplitudes + e * (beam.lumps > 0))
    moment = c.given(
        Moment, float(np.abs(beam.moments(forces)).max()), Text("from the side and inertia forces")
    )
    stress = c(equivalent_stress, M=moment, T=c.given(Torque, service.torque), **size)
    scale = c(size_factor, d=rotor.diameter)
    limit = c(allowed_stress, k=scale, limit=service.fatigue_limit, K=NOTCH, n=SAFETY)
    c.check("shaft.fatigue", Text("Fatigue of the shaft"), TEXTBOOK, stress, limit)
    return c, forces
