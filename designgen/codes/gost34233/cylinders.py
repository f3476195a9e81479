"""GOST 34233.2: cylindrical shells."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from typing import Annotated

from designgen.calc.expression import PI, Constant
from designgen.calc.formula import Quantity, Range, formula
from designgen.calc.maths import Number, minimum, piecewise, sqrt
from designgen.calc.record import Section, Value
from designgen.calc.sources import DEFINITION, GOST_34233_2, MECHANICS
from designgen.codes.chamber import Case, Chamber, MaterialSpec, stress_limit
from designgen.codes.components import AxialLoads
from designgen.codes.ids import SHELL_UNDER_AXIAL_LOADS
from designgen.mechanics.quantities import (
    ONE,
    AllowableForce,
    AllowableMoment,
    AllowablePressure,
    AllowableShear,
    AllowableStress,
    Allowance,
    DesignWall,
    ElasticPressure,
    ExternalPressure,
    Force,
    InnerDiameter,
    Length,
    Modulus,
    Moment,
    PlasticPressure,
    Pressure,
    Shear,
    StabilityMargin,
    Stress,
    Thickness,
    Usage,
    WeldFactor,
)
from drawings.language import Text
from geometry.parts.walls import Cylinder

LongShell = Annotated[Number, Quantity("B_1", "", "Factor for a long shell")]
PlasticForce = Annotated[Number, Quantity("[F]_P", "N", "Allowable force for strength")]
ElasticForce = Annotated[Number, Quantity("[F]_E", "N", "Allowable force for elastic stability")]
ElasticMoment = Annotated[
    Number, Quantity("[M]_E", "N·mm", "Allowable moment for elastic stability")
]
PlasticShear = Annotated[Number, Quantity("[Q]_P", "N", "Allowable shear for strength")]
ElasticShear = Annotated[Number, Quantity("[Q]_E", "N", "Allowable shear for elastic stability")]
Slenderness = Annotated[Number, Quantity("λ", "", "Slenderness")]
PressureRatio = Annotated[Number, Quantity("u_p", "", "External pressure over its allowable value")]

THIN_WALL = Range(
    lambda s, c, D: (s - c) / D / piecewise(Constant(200, "mm") < D, 0.1, 0.3), high=1
)
LONG_COLUMN = 10
"""The length in diameters beyond which a shell may also buckle as a column."""


@formula(GOST_34233_2)
def wall_for_pressure(
    *, p: Pressure, D: InnerDiameter, sigma: AllowableStress, phi: WeldFactor
) -> DesignWall:
    """Return the wall that a cylinder needs under internal pressure, without allowances."""
    return p * D / (2 * sigma * phi - p)


@formula(GOST_34233_2, THIN_WALL)
def allowable_pressure(
    *, sigma: AllowableStress, phi: WeldFactor, s: Thickness, c: Allowance, D: InnerDiameter
) -> AllowablePressure:
    """Return the allowable internal pressure of a cylinder."""
    return 2 * sigma * phi * (s - c) / (D + (s - c))


@formula(GOST_34233_2, THIN_WALL)
def plastic_pressure(
    *, sigma: AllowableStress, s: Thickness, c: Allowance, D: InnerDiameter
) -> PlasticPressure:
    """Return the external pressure that the strength of the wall allows."""
    return 2 * sigma * (s - c) / (D + (s - c))


@formula(GOST_34233_2)
def long_shell_factor(*, D: InnerDiameter, l: Length, s: Thickness, c: Allowance) -> LongShell:
    """Return the factor that makes the buckling of a long shell independent of its length."""
    return minimum(1, 9.45 * D / l * sqrt(D / (100 * (s - c))))


@formula(GOST_34233_2)
def elastic_pressure(
    *,
    E: Modulus,
    n: StabilityMargin,
    B1: LongShell,
    D: InnerDiameter,
    l: Length,
    s: Thickness,
    c: Allowance,
) -> ElasticPressure:
    """Return the external pressure that elastic buckling allows."""
    return 2.08e-5 * E / (n * B1) * (D / l) * (100 * (s - c) / D) ** 2.5


def _blend(plastic: Number, elastic: Number) -> Number:
    return plastic / sqrt(1 + (plastic / elastic) ** 2)


@formula(GOST_34233_2)
def allowable_external(*, p_p: PlasticPressure, p_e: ElasticPressure) -> AllowablePressure:
    """Return the allowable external pressure, from strength and buckling together."""
    return _blend(p_p, p_e)


@formula(GOST_34233_2)
def plastic_force(
    *, D: InnerDiameter, s: Thickness, c: Allowance, sigma: AllowableStress
) -> PlasticForce:
    """Return the compressive force that the strength of the wall allows."""
    return PI * (D + s - c) * (s - c) * sigma


@formula(GOST_34233_2)
def local_buckling_force(
    *, E: Modulus, D: InnerDiameter, n: StabilityMargin, s: Thickness, c: Allowance
) -> ElasticForce:
    """Return the compressive force that local buckling of the wall allows."""
    return 31e-5 * E * D**2 / n * (100 * (s - c) / D) ** 2.5


@formula(GOST_34233_2)
def slenderness(*, l: Length, D: InnerDiameter, s: Thickness, c: Allowance) -> Slenderness:
    """Return the slenderness of the shell as a column."""
    return 2.83 * l / (D + s - c)


@formula(GOST_34233_2)
def column_buckling_force(
    *,
    F: ElasticForce,
    D: InnerDiameter,
    s: Thickness,
    c: Allowance,
    E: Modulus,
    n: StabilityMargin,
    slender: Slenderness,
) -> ElasticForce:
    """Return the lower of the forces that local buckling and column buckling allow."""
    return minimum(F, PI * (D + s - c) * (s - c) * E / n * (PI / slender) ** 2)


@formula(GOST_34233_2)
def allowable_force(*, F_p: PlasticForce, F_e: ElasticForce) -> AllowableForce:
    """Return the allowable compressive force, from strength and buckling together."""
    return _blend(F_p, F_e)


@formula(GOST_34233_2)
def elastic_moment(
    *, E: Modulus, D: InnerDiameter, n: StabilityMargin, s: Thickness, c: Allowance
) -> ElasticMoment:
    """Return the bending moment that local buckling of the wall allows."""
    return 8.9e-5 * E * D**3 / n * (100 * (s - c) / D) ** 2.5


@formula(GOST_34233_2)
def allowable_moment(*, D: InnerDiameter, F_p: PlasticForce, M_e: ElasticMoment) -> AllowableMoment:
    """Return the allowable bending moment, from strength and buckling together."""
    return _blend(D * F_p / 4, M_e)


@formula(GOST_34233_2)
def plastic_shear(
    *, D: InnerDiameter, s: Thickness, c: Allowance, sigma: AllowableStress
) -> PlasticShear:
    """Return the shear force that the strength of the wall allows."""
    return 0.25 * sigma * PI * D * (s - c)


@formula(GOST_34233_2)
def elastic_shear(
    *, E: Modulus, s: Thickness, c: Allowance, n: StabilityMargin, D: InnerDiameter, l: Length
) -> ElasticShear:
    """Return the shear force that elastic buckling allows."""
    return 2.4 * E * (s - c) ** 2 / n * (0.18 + 3.3 * D * (s - c) / l**2)


@formula(GOST_34233_2)
def allowable_shear(*, Q_p: PlasticShear, Q_e: ElasticShear) -> AllowableShear:
    """Return the allowable shear force, from strength and buckling together."""
    return _blend(Q_p, Q_e)


@formula(DEFINITION)
def pressure_ratio(*, p: ExternalPressure, allowed: AllowablePressure) -> PressureRatio:
    """Return the external pressure as a share of its allowable value."""
    return p / allowed


@formula(GOST_34233_2)
def combined_loads(
    *,
    u: PressureRatio,
    F: Force,
    F_a: AllowableForce,
    M: Moment,
    M_a: AllowableMoment,
    Q: Shear,
    Q_a: AllowableShear,
) -> Usage:
    """Return the sum of the load ratios for pressure, force, moment and shear."""
    return u + F / F_a + abs(M) / M_a + (Q / Q_a) ** 2


@formula(MECHANICS)
def axial_tension(
    *, p: Pressure, D: InnerDiameter, s: Thickness, c: Allowance, F: Force, M: Moment
) -> Stress:
    """Return the highest axial tension from pressure, force and moment."""
    return (p * D / 4 + F / (PI * D) + 4 * M / (PI * D**2)) / (s - c)


@formula(GOST_34233_2)
def pressure_with_force(*, u: PressureRatio, F: Force, F_a: AllowableForce) -> Usage:
    """Return the sum of the load ratios for external pressure and compression."""
    return u + abs(F) / F_a


@dataclass(frozen=True)
class Barrel:
    """A cylinder's wall in one load case. It records its working into `section`."""

    section: Section
    D: float
    s: float
    c: float
    sigma: float
    E: float
    n: float
    emptied: Barrel | None = None
    """The same wall when it has cooled, if only then an external pressure acts."""

    def elastic_pressure(self, span: float) -> Value:
        """Record the external pressure that elastic buckling allows over a span."""
        if self.emptied:
            return self.emptied.elastic_pressure(span)
        wall = {"D": self.D, "l": span, "s": self.s, "c": self.c}
        factor = self.section(long_shell_factor, **wall)
        return self.section(elastic_pressure, E=self.E, n=self.n, B1=factor, **wall)

    def external_pressure(self, span: float) -> Value:
        """Record the allowable external pressure over a span."""
        if self.emptied:
            return self.emptied.external_pressure(span)
        plastic = self.section(plastic_pressure, sigma=self.sigma, s=self.s, c=self.c, D=self.D)
        return self.section(allowable_external, p_p=plastic, p_e=self.elastic_pressure(span))

    @cached_property
    def _squash_load(self) -> Value:
        return self.section(plastic_force, D=self.D, s=self.s, c=self.c, sigma=self.sigma)

    def force(self, buckling_length: float) -> Value:
        """Record the allowable compressive force."""
        c, wall = self.section, {"D": self.D, "s": self.s, "c": self.c}
        plastic = self._squash_load
        elastic = c(local_buckling_force, E=self.E, n=self.n, **wall)
        if buckling_length > LONG_COLUMN * self.D:
            slender = c(slenderness, l=buckling_length, **wall)
            elastic = c(
                column_buckling_force, F=elastic, E=self.E, n=self.n, slender=slender, **wall
            )
        return c(allowable_force, F_p=plastic, F_e=elastic)

    def moment(self) -> Value:
        """Record the allowable bending moment."""
        elastic = self.section(elastic_moment, E=self.E, D=self.D, n=self.n, s=self.s, c=self.c)
        return self.section(allowable_moment, D=self.D, F_p=self._squash_load, M_e=elastic)

    def shear(self, span: float) -> Value:
        """Record the allowable shear force over a span."""
        c, wall = self.section, {"D": self.D, "s": self.s, "c": self.c}
        plastic = c(plastic_shear, sigma=self.sigma, **wall)
        elastic = c(elastic_shear, E=self.E, n=self.n, l=span, **wall)
        return c(allowable_shear, Q_p=plastic, Q_e=elastic)

    def together(
        self,
        external: float,
        span: float,
        force: float,
        moment: float,
        shear: float,
        buckling_length: float,
        ringed: float | None = None,
    ) -> Value:
        """Record the sum of the load ratios for stability.

        `ringed` is the allowable external pressure of a ringed shell as a whole.
        """
        c, ratio = self.section, 0.0
        if external:
            allowed = self.external_pressure(span)
            if ringed and ringed < allowed:
                allowed = c.given(AllowablePressure, ringed, Text("Ringed shell as a whole"))
            ratio = c(pressure_ratio, p=external, allowed=allowed)
        limits = {"F_a": self.force(buckling_length), "M_a": self.moment(), "Q_a": self.shear(span)}
        return c(combined_loads, u=ratio, F=force, M=moment, Q=shear, **limits)


def barrel(
    c: Section, part: Cylinder, metal: MaterialSpec, case: Case, allowance: float, sigma: float
) -> Barrel:
    """Return the wall of a cylinder in a load case, and record its properties."""
    wall, margin = (
        (c, part.inner_diameter, part.thickness, allowance),
        metal.code.stability_margin(case),
    )
    modulus, emptied = metal.modulus(c, case), None
    if case.external and (cooled := case.emptied) is not case:
        emptied = Barrel(
            *wall, metal.stress(c, cooled, part.thickness), metal.modulus(c, cooled), margin
        )
    return Barrel(*wall, sigma, modulus, margin, emptied)


def check_cylinder(
    title: str, part: Cylinder, metal: MaterialSpec, chamber: Chamber, span: float
) -> Section:
    """Check a cylinder for pressure. `span` is its design length between stiffeners."""
    c = Section(title)
    D = c.given(InnerDiameter, part.inner_diameter)
    s = c.given(Thickness, part.thickness)
    phi = c.given(WeldFactor, metal.weld_factor)
    allowance = metal.cylinder_allowance(c, part)
    for case in chamber.cases:
        c.begin(case.name, case.heading)
        p = c.given(Pressure, case.pressure)
        sigma = metal.stress(c, case, s)
        c(wall_for_pressure, p=p, D=D, sigma=sigma, phi=phi)
        allowed = c(allowable_pressure, sigma=sigma, phi=phi, s=s, c=allowance, D=D)
        c.check("cylinder.internal-pressure", Text("Internal pressure"), GOST_34233_2, p, allowed)
        if case.external:
            external = c.given(ExternalPressure, case.external)
            allowed = barrel(c, part, metal, case, allowance, sigma).external_pressure(span)
            c.check(
                "cylinder.external-pressure",
                Text("External pressure"),
                GOST_34233_2,
                external,
                allowed,
            )
    return c


def check_axial_loads(
    title: str,
    part: Cylinder,
    metal: MaterialSpec,
    chamber: Chamber,
    span: float,
    loads: AxialLoads,
    ringed: float | None,
) -> Section:
    """Check a vertical shell for tension and for stability under weight and wind.

    The shell is a cantilever from its supports, so it buckles as a column twice its length.
    """
    c = Section(title, id=SHELL_UNDER_AXIAL_LOADS)
    allowance = metal.cylinder_allowance(c, part)
    for case in chamber.cases:
        c.begin(case.name, case.heading)
        sigma = metal.stress(c, case, part.thickness)
        pull = c(
            axial_tension,
            p=case.pressure,
            D=part.inner_diameter,
            s=part.thickness,
            c=allowance,
            F=loads.tension,
            M=loads.moment,
        )
        limit = c(stress_limit, k=metal.weld_factor, sigma=sigma)
        c.check(
            "cylinder.axial-tension", Text("Axial tension with bending"), GOST_34233_2, pull, limit
        )
        wall = barrel(c, part, metal, case, allowance, sigma)
        usage = wall.together(
            case.external,
            span,
            loads.compression,
            loads.moment,
            loads.shear,
            2 * part.length,
            ringed,
        )
        c.check(
            "cylinder.combined-stability",
            Text("Stability under combined loads"),
            GOST_34233_2,
            usage,
            ONE,
        )
    return c
