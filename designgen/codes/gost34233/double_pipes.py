"""Two pipes that are welded together at both ends."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Annotated

from designgen.calc.expression import PI
from designgen.calc.formula import Quantity, formula
from designgen.calc.maths import Number
from designgen.calc.record import Section
from designgen.calc.sources import DEFINITION, DESIGN_RULE, GOST_34233_7, MECHANICS
from designgen.codes.chamber import Chamber, hotter, stress_limit
from designgen.codes.components import DoublePipe
from designgen.codes.gost34233 import tubesheet_formulas as f
from designgen.mechanics.expansion import Mismatch, mismatch
from designgen.mechanics.quantities import (
    IN_BENDING,
    SELF_LIMITING,
    Allowance,
    InnerDiameter,
    Length,
    Modulus,
    Moment,
    Stress,
    Thickness,
)
from designgen.mechanics.racks import Carried
from drawings.language import Text

MetalArea = Annotated[Number, Quantity("A", "mm²", "Section of the pipe")]
InnerArea = Annotated[Number, Quantity("A_T", "mm²", "Section of the inner pipe")]
OuterArea = Annotated[Number, Quantity("A_K", "mm²", "Section of the outer pipe")]
Restraint = Annotated[Number, Quantity("N_t", "N", "Force of the unequal expansion")]
EndLoad = Annotated[Number, Quantity("N_p", "N", "Force of the pressures")]
RingWidth = Annotated[Number, Quantity("b", "mm", "Width of the annulus")]


@formula(DEFINITION)
def section(*, D: InnerDiameter, s: Thickness) -> MetalArea:
    """Return the metal section of a pipe."""
    return PI * (D + s) * s


@formula(MECHANICS)
def restraint(
    *, eps: Mismatch, E_T: f.TubeModulus, A_T: InnerArea, E: Modulus, A_K: OuterArea
) -> Restraint:
    """Return the force with which two pipes resist their unequal expansion."""
    return abs(eps) / (1 / (E_T * A_T) + 1 / (E * A_K))


@formula(MECHANICS)
def end_load(
    *, pT: f.TubePressure, pM: f.ShellPressure, d: f.TubeDiameter, D: InnerDiameter
) -> EndLoad:
    """Return the axial force of both pressures on the closed ends."""
    return PI / 4 * (pT * d**2 + pM * (D**2 - d**2))


@formula(MECHANICS)
def sagging(*, G: Carried, L: Length) -> Moment:
    """Return the bending moment of a pipe on two supports, a fifth of its length from each end."""
    return G * L / 40


@formula(MECHANICS)
def pipe_stress(
    *, N_t: Restraint, N_p: EndLoad, M: Moment, D: InnerDiameter, s: Thickness, c: Allowance
) -> Stress:
    """Return the axial stress in a pipe that is taken to bear the whole force of the pressures."""
    return (N_t + N_p + 4 * M / D) / (PI * (D + s) * (s - c))


@formula(MECHANICS)
def ring_stress(
    *, N_t: Restraint, N_p: EndLoad, b: RingWidth, d: f.TubeDiameter, s: Thickness, c: Allowance
) -> Stress:
    """Return the bending stress in the end ring, taken as a strip that is clamped at one edge."""
    return 6 * (N_t + N_p) * b / (PI * d * (s - c) ** 2)


def check_double_pipe(
    title: str,
    part: DoublePipe,
    tubes: Chamber,
    shell: Chamber,
    temperatures: Sequence[tuple[float, float]],
) -> Section:
    """Check two pipes and their end rings. `temperatures` pair the outer and the inner pipe."""
    c = Section(title)
    A_T = c.named(InnerArea, c(section, D=part.inner.inner_diameter, s=part.inner.thickness))
    A_K = c.named(OuterArea, c(section, D=part.outer.inner_diameter, s=part.outer.thickness))
    moment = c(sagging, G=part.weight, L=part.outer.length)
    d = part.inner.outer_diameter
    for inside, outside in zip(tubes.cases, shell.cases, strict=True):
        case = hotter(inside, outside)
        c.begin(case.name, case.heading)
        N_t: float = 0.0
        E_T = part.inner_metal.modulus(c, case, f.TubeModulus)
        if not case.is_test:
            strains = [
                c(
                    mismatch,
                    aK=part.outer_metal.steel.expansion(tK),
                    tK=tK,
                    aT=part.inner_metal.steel.expansion(tT),
                    tT=tT,
                )
                for tK, tT in temperatures
            ]
            modulus = part.outer_metal.modulus(c, case)
            N_t = c(restraint, eps=max(strains, key=abs), E_T=E_T, A_T=A_T, E=modulus, A_K=A_K)
        N_p = c(end_load, pT=inside.pressure, pM=outside.pressure, d=d, D=part.outer.inner_diameter)
        forces = {"N_t": N_t, "N_p": N_p}
        for check_id, name, pipe, metal, M in (
            (
                "double-pipe.inner-pipe-axial-stress",
                Text("Inner pipe, axially"),
                part.inner,
                part.inner_metal,
                0.0,
            ),
            (
                "double-pipe.outer-pipe-axial-stress",
                Text("Outer pipe, axially"),
                part.outer,
                part.outer_metal,
                moment,
            ),
        ):
            sigma = metal.stress(c, case, pipe.thickness)
            allowance = metal.cylinder_allowance(c, pipe)
            stress = c(
                pipe_stress, M=M, D=pipe.inner_diameter, s=pipe.thickness, c=allowance, **forces
            )
            c.check(check_id, name, DESIGN_RULE, stress, sigma)
            if pipe is part.inner and N_t:
                slender = c(
                    f.tube_slenderness,
                    sigma=sigma,
                    E=E_T,
                    l1=part.free_span,
                    l2=part.free_span,
                    d=d,
                    s=pipe.thickness,
                )
                # The pressures pull on the pipe, so its expansion alone can buckle it.
                squeeze = c(f.tube_axial_stress, N=N_t, d=d, s=pipe.thickness - metal.corrosion)
                allowed = c(f.buckling_stress, sigma=sigma, slender=slender)
                c.check(
                    "double-pipe.inner-pipe-buckling",
                    Text("Tube buckling"),
                    GOST_34233_7,
                    squeeze,
                    allowed,
                )
        bending = c(
            ring_stress,
            b=(part.outer.inner_diameter - d) / 2,
            d=d,
            s=part.ring.thickness,
            c=part.outer_metal.corrosion,
            **forces,
        )
        ring_sigma = part.outer_metal.stress(c, case, part.ring.thickness)
        limit = c(stress_limit, k=IN_BENDING if case.is_test else SELF_LIMITING, sigma=ring_sigma)
        c.check("double-pipe.end-ring-bending", Text("End ring"), DESIGN_RULE, bending, limit)
    return c
