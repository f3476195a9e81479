"""The keys that set the design basis of every kind: its materials and design conditions."""

from __future__ import annotations

from typing import Annotated

from pydantic import AfterValidator, Field

from designgen.catalogues.gaskets import Facing, GasketType
from designgen.catalogues.gost.steels import stud_steels
from designgen.errors import TaskError
from designgen.rules.contents import Hazard
from designgen.rules.tube_rupture import Protection
from designgen.task.declaring import Default, optional
from designgen.task.grades import find_grade
from designgen.task.model import Grade, Table
from designgen.task.units import Allowance, ExternalPressure, Measured, Pressure, Temperature
from drawings.language import Text, Units


def _known_studs(typed: str) -> str:
    if found := find_grade(typed, stud_steels()):
        return found
    raise TaskError(
        Text(
            "Unknown stud steel “{name}”. There are: {grades}.",
            name=typed,
            grades=list(stud_steels()),
        )
    )


class ConstructionTable(Table):
    """The steel, the welds and the joints of an apparatus."""

    material: Grade | None = optional("09Г2С")
    """A steel from `designgen list materials`. Add the plate's category to fix that too: 09Г2С-12.
    Default: the cheapest that suits the temperatures, the pressure and the fluids."""
    corrosion_allowance: Allowance | None = optional("2 mm")
    """Default: 0.1 mm for each year of the service life, or none for austenitic steel."""
    weld_factor: Annotated[float, Field(strict=True, ge=0.6, le=1)] | None = optional(
        0.9, default=Default(0.9, Text("butt welds, examined in part"))
    )
    """Strength factor of the butt welds."""
    service_life: Annotated[float, Measured("hour", "20 years")] | None = optional(
        "20 years", default=Default(20, Text("usual for a process plant"), Units.YEARS)
    )
    """It sets the allowable stresses in the creep range."""
    stud_material: Annotated[str, AfterValidator(_known_studs)] | None = optional("40Х")
    """A stud steel from `designgen list materials`. Default: the simplest that holds each joint."""
    gasket: GasketType | None = None
    """Type of the gaskets. Default: the simplest that suits each pressure space."""
    facing: Facing | None = None
    """Type of the flange faces. Default: the simplest that suits each pressure space."""


class TubularConstruction(ConstructionTable):
    """The construction of an apparatus whose tubes separate two pressure spaces."""

    tube_rupture: Protection | None = None
    """How the side at the lower pressure is protected from a burst tube: by a higher design
    pressure, or by a relief nozzle. Default: raise, unless that would more than double its design
    pressure or the task gives that pressure."""


class DesignConditions(Table):
    """The design pressures and temperatures of one pressure space."""

    design_pressure: Pressure | None = optional("1 MPa g")
    """Design pressure at the top. Default: the highest of the working pressure plus 10 %, the
    working pressure plus 0.2 MPa, and the vapour pressure of the shut-in liquid plus 10 %."""
    design_temperature: Temperature | None = optional("150 °C")
    """Default: the highest working temperature plus 15 K, rounded up to 5 K and at least 20 °C."""
    external_pressure: ExternalPressure | None = optional("0.1 MPa")
    """Default: 0.1 MPa (full vacuum) in vacuum service and where a vapour may condense. With less,
    such as 0 MPa, the data sheet demands a vacuum breaker."""
    shut_in_temperature: Temperature | None = optional("50 °C")
    """The temperature that a liquefied gas may reach when it is shut in. Default: 40 °C, or 50 °C
    in an uninsulated storage vessel."""
    hazard: Hazard | None = None
    """The hazard class of the fluid, which decides the flange faces. Default: that of the built-in
    fluid. A fluid of your own counts as flammable, unless its label says that it is water, a brine
    or an acid."""
