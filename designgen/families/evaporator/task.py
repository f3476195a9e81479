"""The task of an evaporator."""

from __future__ import annotations

import math
from typing import Annotated, Literal

from pydantic import Field

from designgen.errors import TaskError
from designgen.task.conditions import TubularConstruction
from designgen.task.model import (
    AgainstTemperature,
    Count,
    Grade,
    InsulationTable,
    Points,
    ShortLabel,
    Table,
    Task,
)
from designgen.task.streams import Content, fraction
from designgen.task.units import (
    AnyFlow,
    Difference,
    ExternalPressure,
    Fouling,
    Length,
    Measured,
    Pressure,
    Share,
    Temperature,
    Velocity,
)
from drawings.language import Text

EvaporatorType = Literal["central-downcomer", "suspended-chamber", "forced-circulation"]


class AgainstConcentration(AgainstTemperature):
    """Marks a field as one quantity, or a table of it keyed by mass%."""

    def key(self, typed: str) -> float:
        if (share := fraction(typed)).by_mole:
            raise TaskError(Text("Give this concentration in mass%."))
        return share.value


class FeedTable(Table):
    solute: ShortLabel = Field(examples=["NaOH"])
    """A formula from `designgen list solutes`, or any label beside a `[solution]` table."""
    flow: AnyFlow = Field(examples=["10 t/h"])
    """Flow by mass or by volume."""
    concentration: Content = Field(examples=["10 mass%"])
    """Share of the solute in the feed."""
    temperature: Temperature | None = Field(default=None, examples=["80 °C"])
    """Default: its boiling point in the effect that it enters."""


class ProductTable(Table):
    concentration: Content = Field(examples=["30 mass%"])
    """Share of the solute in the product."""


class SolutionTable(Table):
    """Each property is a table against concentration, at the working temperature. Except for the
    boiling-point rise and the heat of concentration, one value may be given instead."""

    boiling_point_rise: (
        Annotated[Points, AgainstConcentration("K", "3 K", may_equal=True)] | None
    ) = Field(default=None, examples=[{"10 mass%": "0.2 K", "60 mass%": "3 K"}])
    """Boiling-point rise at 1 atm."""
    density: Annotated[Points, AgainstConcentration("kg/m**3", "1200 kg/m3")] | None = Field(
        default=None, examples=["1200 kg/m3"]
    )
    """Density."""
    heat_capacity: Annotated[Points, AgainstConcentration("J/(kg*K)", "3200 J/(kg*K)")] | None = (
        Field(default=None, examples=["3200 J/(kg*K)"])
    )
    """Specific heat capacity."""
    viscosity: Annotated[Points, AgainstConcentration("Pa*s", "2 cP")] | None = Field(
        default=None, examples=["2 cP"]
    )
    """Viscosity."""
    conductivity: Annotated[Points, AgainstConcentration("W/(m*K)", "0.55 W/(m*K)")] | None = Field(
        default=None, examples=["0.55 W/(m*K)"]
    )
    """Thermal conductivity."""
    surface_tension: Annotated[Points, AgainstConcentration("N/m", "0.07 N/m")] | None = Field(
        default=None, examples=["0.07 N/m"]
    )
    """Surface tension."""
    heat_of_concentration: (
        Annotated[Points, AgainstConcentration("J/kg", "100 kJ/kg", low=-math.inf)] | None
    ) = Field(default=None, examples=[{"10 mass%": "0 kJ/kg", "60 mass%": "100 kJ/kg"}])
    """Heat of concentration for one kilogram of solute, counted from any zero. Default: none."""
    solubility: Content | None = Field(default=None, examples=["65 mass%"])
    """The highest concentration without crystals. A stronger product is refused."""


class EvaporatorOperation(Table):
    steam_pressure: Pressure = Field(examples=["0.4 MPa g"])
    """Pressure of the saturated steam that heats the first effect."""
    vapour_pressure: Pressure | None = Field(default=None, examples=["20 kPa abs"])
    """Pressure in the last separator. Default: atmospheric."""
    effects: Annotated[Count, Field(le=5)] = Field(default=1, examples=[3])
    """Number of effects."""
    feed_order: Literal["forward", "backward"] | None = None
    """Default: forward, which is the same direction as the steam."""
    heat_loss: Share | None = Field(default=None, examples=["5 %"])
    """Heat loss as a share of each effect's duty. Default: 5 %."""
    line_loss: Difference | None = Field(default=None, examples=["1 K"])
    """The fall of the saturation temperature in each vapour line. Default: 1 K."""
    steam_fouling: Fouling | None = Field(default=None, examples=["1/5800 m2*K/W"])
    """Fouling resistance on the steam side. Default: 1/5800 m²·K/W."""
    solution_fouling: Fouling | None = Field(default=None, examples=["0.0003 m2*K/W"])
    """Fouling resistance on the solution side. Default: 1/5800 m²·K/W."""
    cooling_water_temperature: Temperature | None = Field(default=None, examples=["20 °C"])
    """Temperature of the water that enters the barometric condenser. Default: 20 °C."""


class EvaporatorConstruction(TubularConstruction):
    """What is given is fixed, for every effect; what is left out is chosen."""

    type: EvaporatorType | None = None
    """Default: the lightest that suits the duty."""
    tube_material: Grade | None = Field(default=None, examples=["12Х18Н10Т"])
    """Steel of the tubes. Default: as `material`."""
    area_margin: Share | None = Field(default=None, examples=["15 %"])
    """The smallest surplus of surface over the required one. Default: 10 %."""
    tube_diameter: Length | None = Field(default=None, examples=["38 mm"])
    """Outside diameter of a tube."""
    tube_wall: Length | None = Field(default=None, examples=["2 mm"])
    """Wall thickness of a tube."""
    tube_length: Length | None = Field(default=None, examples=["3 m"])
    """Length of a tube."""
    tube_pitch: Length | None = Field(default=None, examples=["48 mm"])
    """Distance between the centres of neighbouring tubes."""
    tube_count: Annotated[Count, Field(ge=6, le=10000)] | None = Field(default=None, examples=[300])
    """Number of tubes. Up to three more may be added to keep the layout symmetric."""
    circulation_velocity: Velocity | None = Field(default=None, examples=["2 m/s"])
    """Velocity in the tubes with forced circulation. Default: 2 m/s."""


class PressureSpaceTable(Table):
    diameter: Length | None = Field(default=None, examples=["1400 mm"])
    """Inside diameter."""
    thickness: Length | None = Field(default=None, examples=["8 mm"])
    """Wall thickness."""
    design_pressure: Pressure | None = Field(default=None, examples=["0.6 MPa g"])
    """Default: the working pressure plus 10 %, and at least plus 0.2 MPa. `tube_rupture` may raise
    that of the separator."""
    external_pressure: ExternalPressure | None = Field(default=None, examples=["0.1 MPa"])
    """Default: 0.1 MPa (full vacuum). With less, the data sheet demands a vacuum breaker."""


class ChamberTable(PressureSpaceTable):
    """The heating chamber, which is the steam space."""

    tubesheet_thickness: Length | None = Field(default=None, examples=["36 mm"])
    """Thickness of the tubesheets."""
    design_temperature: Temperature | None = Field(default=None, examples=["170 °C"])
    """Design temperature of the whole effect. Default: that of its heating steam plus 15 K, rounded
    up to 5 K."""


class SeparatorTable(PressureSpaceTable):
    height: Length | None = Field(default=None, examples=["2 m"])
    """Height of the vapour space."""
    vapour_load: Annotated[float, Measured("kg/(m**3*s)", "0.13 kg/(m3*s)")] | None = Field(
        default=None, examples=["0.1 kg/(m3*s)"]
    )
    """Allowed vapour load at 1 atm. Lower it for a solution that foams. Default: 0.13 kg/(m³·s)."""


class EvaporatorTask(Task):
    kind: Literal["evaporator"]
    feed: FeedTable
    product: ProductTable
    solution: SolutionTable = SolutionTable()
    operation: EvaporatorOperation
    construction: EvaporatorConstruction = EvaporatorConstruction()
    chamber: ChamberTable = ChamberTable()
    separator: SeparatorTable = SeparatorTable()
    insulation: InsulationTable = InsulationTable()
