"""The keys that say where an apparatus stands, and on what."""

from __future__ import annotations

from typing import Annotated

from pydantic import Field

from designgen.task.declaring import Default, Within, optional
from designgen.task.model import Flag, Table
from designgen.task.units import Measured, PressureDifference
from drawings.language import Text, Units


class SiteTable(Table):
    """The wind, the earthquake and the foundation at the site."""

    wind_pressure: PressureDifference | None = optional(
        "380 Pa",
        default=Default(380, Text("wind region III"), Units.PA_DIFFERENCE),
        within=Within(10, 3000, Units.PA_DIFFERENCE),
    )
    """Wind pressure at a height of 10 m in open terrain."""
    seismic_intensity: Annotated[int, Field(strict=True, ge=0, le=9)] | None = optional(
        7, default=Default(6, Text("no earthquake is calculated"))
    )
    """Intensity on the MSK-64 scale. Below 7 no earthquake is calculated."""
    platforms: Flag | None = None
    """Whether each manhole has a platform, which counts only as a load. Default: from a diameter of
    800 mm."""
    concrete_strength: Annotated[float, Measured("MPa", "8.5 MPa")] | None = optional(
        "8.5 MPa", default=Default(8.5, Text("concrete B15"), Units.MPA_STRESS)
    )
    """Allowed pressure on the concrete under the base ring."""
