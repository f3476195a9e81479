"""A small second design code: the cylinder and the 2:1 head of ASME VIII-1, internal pressure."""

from designgen.calc.formula import Source, formula
from designgen.calc.record import Section
from designgen.catalogues.gost.catalogue import GostCatalogue
from designgen.codes.design_code import DesignCode
from designgen.mechanics.quantities import (
    AllowableStress,
    Allowance,
    DesignWall,
    InnerDiameter,
    Pressure,
    Thickness,
    WeldFactor,
)

INCH = 25.4
UG_27 = Source("ASME VIII-1 UG-27", "ASME VIII-1, UG-27. Shells under internal pressure.")
UG_32 = Source("ASME VIII-1 UG-32", "ASME VIII-1, UG-32. Formed heads under internal pressure.")


@formula(UG_27)
def shell_wall(*, P: Pressure, D: InnerDiameter, S: AllowableStress, E: WeldFactor) -> DesignWall:
    return P * D / 2 / (S * E - 0.6 * P)


@formula(UG_32)
def head_wall(*, P: Pressure, D: InnerDiameter, S: AllowableStress, E: WeldFactor) -> DesignWall:
    return P * D / (2 * S * E - 0.2 * P)


class InchPlate(GostCatalogue):
    """Plate comes in sixteenths of an inch."""

    plates = tuple(INCH * sixteenths / 16 for sixteenths in range(2, 97))


class SecondCode(DesignCode):
    name = "ASME VIII-1"
    catalogue = GostCatalogue()

    def allowable_stress(self, steel, case, thickness):
        if case.is_test:
            return 0.9 * steel.yield_strength(case.temperature, thickness), self.name
        return steel.allowable(case.temperature, thickness), self.name

    def wall_allowance(self, c, metal, thickness, stock):
        """By UG-16, the minus tolerance of plate is ignored, and that of pipe is an eighth."""
        lost = {"pipe": 0.125, "pressed": self.catalogue.head_thinning}.get(stock, 0.0)
        return c.given(Allowance, metal.corrosion + lost * thickness, self.name)

    def record_test_pressure(self, c, chamber, steels):
        """By UG-99, with the design pressure standing for the highest allowed one."""
        ratio = min(s.allowable(20) / s.allowable(chamber.design_temperature) for s in steels)
        return float(c.given(Pressure, 1.3 * ratio * chamber.design_pressure, self.name))

    def check_cylinder(self, title, part, metal, chamber, span):
        stock = "pipe" if part.from_pipe else "plate"
        return self._check(title, "cylinder", shell_wall, part, metal, chamber, stock)

    def check_head(self, title, part, metal, chamber):
        if part.inner_diameter != 4 * part.depth:
            raise self.no_rule("a head that is not 2:1")
        return self._check(title, "head", head_wall, part, metal, chamber, "pressed")

    def _check(self, title, subject, wall, part, metal, chamber, stock):
        c = Section(title)
        left = c.given(Thickness, part.thickness - metal.allowance(c, part.thickness, stock))
        corroded = part.inner_diameter + 2 * metal.corrosion
        for case in chamber.cases:
            if case.external:
                raise self.no_rule("external pressure")
            c.begin(case.name, case.heading)
            stress = metal.stress(c, case, part.thickness)
            needed = c(wall, P=case.pressure, D=corroded, S=stress, E=metal.weld_factor)
            c.check(f"{subject}.internal-pressure", "Internal pressure", wall.source, needed, left)
        return c
