"""GOST 34233.2: a tube under the pressure outside it."""

from __future__ import annotations

from designgen.calc.record import Section
from designgen.calc.sources import GOST_34233_2
from designgen.codes.chamber import Chamber, MaterialSpec, hotter
from designgen.codes.gost34233 import cylinders
from designgen.codes.gost34233.free_bundles import bent_wall
from designgen.codes.gost34233.tubesheet_formulas import tube_hoop_stress
from designgen.mechanics.quantities import ExternalPressure
from drawings.language import Text
from geometry.parts.bundle import Tube


def check_tube_collapse(
    title: str, tube: Tube, metal: MaterialSpec, tubes: Chamber, shell: Chamber
) -> Section:
    """Check a tube that is empty or under vacuum against the shell side's pressure."""
    c = Section(title)
    for inside, outside in zip(tubes.cases, shell.cases, strict=True):
        case = hotter(inside, outside)
        c.begin(case.name, case.heading)
        external = c.given(ExternalPressure, outside.pressure + inside.external)
        allowance = metal.allowance(c, tube.thickness, "pipe")
        sigma = metal.stress(c, case, 0.0)
        modulus = metal.modulus(c, case)
        wall = cylinders.Barrel(
            c,
            tube.bore,
            tube.thickness,
            allowance,
            sigma,
            modulus,
            metal.code.stability_margin(case),
        )
        allowed = wall.external_pressure(tube.length)
        c.check(
            "tube.external-pressure", Text("External pressure"), GOST_34233_2, external, allowed
        )
    return c


def tube_holds(
    tube: Tube, metal: MaterialSpec, tubes: Chamber, shell: Chamber, bend_radius: float | None
) -> bool:
    """Return whether a tube holds either side's pressure, in its bend too if it has one."""
    c, d, wall = Section(""), tube.outer_diameter, tube.thickness
    for inside, outside in zip(tubes.cases, shell.cases, strict=True):
        allowed = metal.stress(c, hotter(inside, outside), 0.0)
        bursting = inside.pressure + outside.external
        crushing = outside.pressure + inside.external
        if tube_hoop_stress(d=d, s=wall, pT=max(bursting, crushing), pM=0.0) > allowed:
            return False
        if bend_radius:
            lost = metal.allowance(c, wall, "pipe")
            if bent_wall(p=bursting, d=d, sigma=allowed, R=bend_radius, c=lost) > wall:
                return False
    return check_tube_collapse("", tube, metal, tubes, shell).passed
