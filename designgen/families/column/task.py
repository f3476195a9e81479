"""The task of a distillation column."""

from __future__ import annotations

import re
from dataclasses import dataclass
from typing import Annotated, Literal

from pydantic import Field, PlainValidator, WithJsonSchema

from designgen.errors import TaskError
from designgen.task.conditions import ConstructionTable, DesignConditions
from designgen.task.model import Count, Flag, InsulationTable, ShortLabel, Table, Task
from designgen.task.streams import Content, FluidName, State, fraction
from designgen.task.units import (
    FeedFlow,
    Length,
    Measured,
    Pressure,
    PressureDifference,
    Share,
    Temperature,
    read,
)
from drawings.language import Text

Internals = Literal["sieve-trays", "bubble-cap-trays", "valve-trays", "packing"]
Model = Literal["ideal", "wilson", "van-laar", "nrtl", "unifac"]
PackingType = Literal["pall-25", "pall-35", "pall-50", "raschig-25", "raschig-35", "raschig-50"]
MOST_TRAYS = 200


@dataclass(frozen=True)
class Purity:
    """Of one component in a product; a recovery is the share of the feed's that goes there."""

    component: str
    value: float
    basis: Literal["mol", "mass", "recovery"]


def _purity(typed: object) -> Purity:
    if not isinstance(typed, dict) or len(typed) != 1:
        raise TaskError(
            Text(
                "Name one component, like {example}.",
                example='{ benzene = "97 mol%" }, { benzene = "99 % recovery" }',
            )
        )
    ((name, value),) = typed.items()
    if recovery := re.fullmatch(r"(?i)(.*?) ?(?:recovery|извлечени[ея])", str(value).strip()):
        found = Purity(name, read(recovery[1], "dimensionless", "99 % recovery"), "recovery")
    else:
        share = fraction(value)
        found = Purity(name, share.value, "mol" if share.by_mole else "mass")
    if not 1e-7 <= found.value <= 1 - 1e-7:
        raise TaskError(
            Text("A pure product takes an endless column. Give a share between 0 and 100 %.")
        )
    return found


Specification = Annotated[
    Purity,
    PlainValidator(_purity),
    WithJsonSchema({"type": "object", "additionalProperties": {"type": "string"}}),
]
Real = Annotated[float, Field(strict=True, allow_inf_nan=False)]
Parameter = Annotated[Real, Field(ge=-20, le=20)]


class ColumnFeed(Table):
    fluid: FluidName = Field(examples=[{"benzene": "40 mol%", "toluene": "60 mol%"}])
    """A mixture of built-in fluids."""
    flow: FeedFlow = Field(examples=["10 t/h", "120 kmol/h"])
    """Flow by mass, by moles, or by volume of the liquid."""
    state: State | None = Field(
        default=None, examples=["saturated liquid", "80 °C", "30 mass% vapour"]
    )
    """Temperature or state at the column's inlet. Default: saturated liquid."""


class ProductsTable(Table):
    """Each product names one component, with its share in mol% or mass%, or with its recovery."""

    distillate: Specification = Field(
        examples=[{"benzene": "97 mol%"}, {"benzene": "99 % recovery"}]
    )
    """Purity of the top product."""
    bottoms: Specification = Field(examples=[{"benzene": "2 mol%"}])
    """Purity of the bottom product."""
    light_key: ShortLabel | None = Field(default=None, examples=["benzene"])
    """The light key component. Default: from the components that the products name."""
    heavy_key: ShortLabel | None = Field(default=None, examples=["toluene"])
    """The heavy key component. Default: from the components that the products name."""


class ColumnOperation(DesignConditions):
    pressure: Pressure = Field(examples=["101.3 kPa abs"])
    """Working pressure at the top."""
    reflux: Annotated[Real, Field(ge=0.01, le=200)] | Literal["optimum"] | None = Field(
        default=None, examples=[2.5]
    )
    """The reflux ratio, or `optimum` for the textbook's optimum."""
    reflux_factor: Annotated[Real, Field(ge=1.02, le=20)] | None = Field(
        default=None, examples=[1.3]
    )
    """The reflux ratio divided by the minimum one. Default: 1.3."""
    heat_loss: Share | None = Field(default=None, examples=["4 %"])
    """Heat loss as a share of the reboiler's duty. Default: 4 %."""
    max_flooding: Share | None = Field(default=None, examples=["70 %"])
    """The highest vapour load, as a share of flooding. Default: 80 % for trays, 75 % for packing.
    Lower it for a liquid that foams."""
    min_flooding: Share | None = Field(default=None, examples=["20 %"])
    """The lowest vapour load of the more loaded section. Default: 20 %; a column that is allowed
    below that gets a warning."""
    max_pressure_drop: PressureDifference | None = Field(default=None, examples=["5 kPa"])
    """Allowed pressure drop of the whole column. Default: under vacuum, the pressure at the top but
    at least 3 kPa; otherwise no limit."""
    turndown: Share | None = Field(default=None, examples=["70 %"])
    """The lowest load at which trays must not weep. Default: 70 %."""


class PointTable(Table):
    """A measured point of equilibrium. The shares are those of the feed's first component."""

    x: Content = Field(examples=["40 mol%"])
    """Share in the liquid."""
    y: Content = Field(examples=["62 mol%"])
    """Share in the vapour."""
    t: Temperature = Field(examples=["95 °C"])
    """Boiling temperature."""


class EquilibriumTable(Table):
    model: Model | None = None
    """Default: ideal for similar hydrocarbons, otherwise NRTL, or UNIFAC if NRTL has no data. With
    `points`, the model that fits best."""
    parameters: Annotated[tuple[Parameter, ...], Field(min_length=2, max_length=2)] | None = Field(
        default=None, examples=[[0.8, 0.5]]
    )
    """For two components: Wilson's Λ12 and Λ21, van Laar's A and B, or NRTL's τ12 and τ21."""
    points: Annotated[tuple[PointTable, ...], Field(max_length=100)] = ()
    """For two components only."""
    pressure: Pressure | None = Field(default=None, examples=["101.3 kPa abs"])
    """The pressure at which the `points` were measured. Default: the column's."""


class SiteTable(Table):
    wind_pressure: PressureDifference | None = Field(default=None, examples=["380 Pa"])
    """Wind pressure at a height of 10 m in open terrain. Default: 380 Pa."""
    seismic_intensity: Annotated[int, Field(strict=True, ge=0, le=9)] | None = Field(
        default=None, examples=[7]
    )
    """Intensity on the MSK-64 scale. Below 7 no earthquake is calculated. Default: 6."""
    platforms: Flag | None = None
    """Whether each manhole has a platform, which counts only as a load. Default: from a diameter of
    800 mm."""
    concrete_strength: Annotated[float, Measured("MPa", "8.5 MPa")] | None = Field(
        default=None, examples=["8.5 MPa"]
    )
    """Allowed pressure on the concrete under the base ring. Default: 8.5 MPa."""


class ColumnConstruction(ConstructionTable):
    internals: Internals | None = None
    """Default: the first that works of sieve, valve and bubble-cap trays and packing. Below 20 kPa
    abs, packing is tried first."""
    diameter: Length | None = Field(default=None, examples=["1400 mm"])
    """Inside diameter."""
    trays: Annotated[Count, Field(ge=2, le=MOST_TRAYS)] | None = Field(default=None, examples=[30])
    """Number of real trays."""
    feed_tray: Count | None = Field(default=None, examples=[15])
    """The tray that takes the feed, counted from the top."""
    tray_spacing: Length | None = Field(default=None, examples=["500 mm"])
    """Distance between trays."""
    weir_height: Length | None = Field(default=None, examples=["40 mm"])
    """Height of the outlet weir."""
    weir_length: Length | None = Field(default=None, examples=["1000 mm"])
    """Length of the outlet weir."""
    tray_efficiency: Share | None = Field(default=None, examples=["60 %"])
    """Murphree efficiency of a tray. Default: from transfer units."""
    mixing_cells: Annotated[Real, Field(ge=1, le=20)] | None = Field(default=None, examples=[3])
    """Number of fully mixed cells along the liquid's path. Default: 1, a fully mixed tray."""
    packing: PackingType | None = None
    """Metal Pall rings or ceramic Raschig rings, with their size in mm."""
    transfer_unit_height: Length | None = Field(default=None, examples=["0.6 m"])
    """Height of an overall vapour-phase transfer unit of the packing, if you know it."""
    shell_thickness: Length | None = Field(default=None, examples=["10 mm"])
    """One wall thickness for all shell courses. Default: each course gets its own."""
    skirt_height: Length | None = Field(default=None, examples=["2 m"])
    """Height of the skirt."""
    skirt_thickness: Length | None = Field(default=None, examples=["10 mm"])
    """Wall thickness of the skirt."""


class AuxiliariesTable(Table):
    """With this table, even an empty one, the exchangers, lines and pumps are designed too."""

    steam_pressure: Pressure | None = Field(default=None, examples=["0.4 MPa g"])
    """Pressure of the heating steam. Default: that of steam 30 K hotter than the bottoms, or up to
    70 K if the exchangers need that."""
    water_inlet: Temperature | None = Field(default=None, examples=["20 °C"])
    """Inlet temperature of the cooling water. Default: 20 °C."""
    water_outlet: Temperature | None = Field(default=None, examples=["30 °C"])
    """Outlet temperature of the cooling water. Default: 10 K above its inlet, and at most halfway
    to the temperature of the distillate."""
    feed_temperature: Temperature | None = Field(default=None, examples=["20 °C"])
    """Temperature of the feed in storage. Default: 20 °C, and at least 10 K above its freezing
    point."""
    product_temperature: Temperature | None = Field(default=None, examples=["40 °C"])
    """Temperature after the coolers. Default: 40 °C, and at least 10 K above the freezing point."""
    line_length: Length | None = Field(default=None, examples=["30 m"])
    """Length of the feed line and of the reflux line, without their vertical rise. Default: 30
    m."""


class ColumnTask(Task):
    kind: Literal["column"]
    feed: ColumnFeed
    products: ProductsTable
    operation: ColumnOperation
    equilibrium: EquilibriumTable = EquilibriumTable()
    site: SiteTable = SiteTable()
    construction: ColumnConstruction = ColumnConstruction()
    auxiliaries: AuxiliariesTable | None = None
    insulation: InsulationTable = InsulationTable()
