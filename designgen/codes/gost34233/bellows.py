"""A lens bellows, each wall of which is a flat ring guided at both edges."""

from __future__ import annotations

from typing import Annotated

from designgen.calc.expression import PI
from designgen.calc.formula import Quantity, Range, formula
from designgen.calc.maths import Number, ln, sqrt
from designgen.calc.record import Section
from designgen.calc.sources import DESIGN_RULE, MECHANICS, TEXTBOOK
from designgen.codes.chamber import Case, Chamber, MaterialSpec, stress_limit
from designgen.codes.gost34233.fatigue import allowable_amplitude
from designgen.codes.gost34233.tubesheet_formulas import (
    BellowsInside,
    BellowsOutside,
    BellowsStiffness,
    ShellPressure,
)
from designgen.mechanics.quantities import Allowance, Amplitude, Force, Modulus, Stress
from drawings.language import Text
from geometry.parts.bellows import Bellows

Wall = Annotated[Number, Quantity("δ_K", "mm", "Wall of the bellows")]
Lenses = Annotated[Number, Quantity("n_K", "", "Number of lenses")]
LensPitch = Annotated[Number, Quantity("q_K", "mm", "Length of one lens")]
Ratio = Annotated[Number, Quantity("β_K", "", "Ratio of the bellows' diameters")]
ShapeFactor = Annotated[Number, Quantity("A_K", "", "Shape factor of a lens")]
SpringForce = Annotated[Number, Quantity("P_K", "N", "Force that stretches the bellows")]
PressureBending = Annotated[Number, Quantity("σ_p", "MPa", "Bending stress from pressure")]
TravelBending = Annotated[Number, Quantity("σ_Δ", "MPa", "Bending stress from movement")]

STRIP_COLLAPSE = 2.0
"""A clamped strip collapses when its elastic stress would be twice the yield stress."""


@formula(TEXTBOOK)
def lens_ratio(*, d: BellowsInside, D: BellowsOutside) -> Ratio:
    """Return the ratio of the root diameter to the outside diameter."""
    return d / D


@formula(TEXTBOOK, Range(lambda beta: beta, 0.5, 0.95))
def shape_factor(*, beta: Ratio) -> ShapeFactor:
    """Return the factor by which the shape of a lens enters its stiffness."""
    return 9.206 * beta**2 / (1 - beta**2 - 4 * beta**2 * ln(beta) ** 2 / (1 - beta**2))


@formula(TEXTBOOK)
def stiffness(
    *, E: Modulus, s: Wall, A: ShapeFactor, n: Lenses, d: BellowsInside
) -> BellowsStiffness:
    """Return the axial stiffness of all the lenses in series."""
    return E * s**3 * A / (n * d**2)


@formula(MECHANICS)
def spring_force(*, F: Force, p: ShellPressure, D: BellowsOutside, d: BellowsInside) -> SpringForce:
    """Return the force that stretches the bellows, with the pressure on its side walls."""
    return F + p * PI * (D**2 - d**2) / 8


@formula(MECHANICS)
def travel_bending(*, P: SpringForce, s: Wall, beta: Ratio) -> TravelBending:
    """Return the bending stress that the movement of the bellows causes."""
    return 3 * abs(P) / (2 * s**2 * PI) * (2 * ln(1 / beta) / (1 - beta**2) - 1)


@formula(MECHANICS)
def pressure_bending(
    *, p: ShellPressure, D: BellowsOutside, d: BellowsInside, s: Wall, c: Allowance, beta: Ratio
) -> PressureBending:
    """Return the bending stress that the pressure causes in a side wall.

    The wall is taken as a strip that is clamped at both ends. Dividing by √β covers the higher
    moment at the inner edge of a ring.
    """
    return abs(p) * (D - d) ** 2 / (8 * (s - c) ** 2 * sqrt(beta))


@formula(MECHANICS)
def hoop_membrane(
    *, p: ShellPressure, D: BellowsOutside, d: BellowsInside, q: LensPitch, s: Wall, c: Allowance
) -> Stress:
    """Return the mean hoop stress in one lens."""
    return abs(p) * (D + d) * q / (4 * (s - c) * (0.571 * q + D - d))


@formula(TEXTBOOK, clause="9.45")
def amplitude(*, sp: PressureBending, st: TravelBending) -> Amplitude:
    """Return the stress amplitude of one cycle of pressure and movement."""
    return (sp + st) / 2


class Spring:
    """A bellows at one temperature."""

    def __init__(self, c: Section, part: Bellows, metal: MaterialSpec, case: Case) -> None:
        self.part, self.metal, self.case = part, metal, case
        self.D = c.given(BellowsOutside, part.outer_diameter)
        self.d = c.given(BellowsInside, part.inner_diameter + 2 * part.thickness)
        self.allowance = metal.allowance(c, part.thickness, "pressed")
        self.beta = c(lens_ratio, d=self.d, D=self.D)
        factor = c(shape_factor, beta=self.beta)
        modulus = metal.modulus(c, case)
        self.stiffness = c(
            stiffness, E=modulus, s=part.thickness, A=factor, n=part.lenses, d=self.d
        )

    def check(self, c: Section, shell_force: float, pressure: float) -> None:
        """Add the checks of the bellows under the shell's axial force and a pressure."""
        s = self.part.thickness
        sigma = self.metal.stress(c, self.case, self.part.thickness)
        ring = {"p": pressure, "D": self.D, "d": self.d}
        hoop = c(hoop_membrane, q=4 * self.part.bend_radius, s=s, c=self.allowance, **ring)
        c.check("bellows.hoop-stress", Text("Bellows hoop stress"), DESIGN_RULE, hoop, sigma)
        bending = c(pressure_bending, s=s, c=self.allowance, beta=self.beta, **ring)
        limit = c(stress_limit, k=STRIP_COLLAPSE, sigma=sigma)
        c.check(
            "bellows.pressure-bending", Text("Bellows under pressure"), DESIGN_RULE, bending, limit
        )
        if not self.case.is_test:
            force = c(spring_force, F=shell_force, **ring)
            swing = c(amplitude, sp=bending, st=c(travel_bending, P=force, s=s, beta=self.beta))
            c.check(
                "bellows.fatigue",
                Text("Bellows fatigue"),
                TEXTBOOK,
                swing,
                allowable_amplitude(c, self.metal, self.case, s),
            )


def check_bellows(title: str, part: Bellows, metal: MaterialSpec, chamber: Chamber) -> Section:
    """Check a bellows for the pressure alone. Its fatigue is checked with the fixed bundle."""
    c = Section(title)
    for case in chamber.cases:
        Spring(c, part, metal, case).check(c, 0.0, case.pressure)
    c.entries = [check for check in c.checks if check.source is DESIGN_RULE]
    return c
