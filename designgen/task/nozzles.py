"""The keys of a nozzle."""

from __future__ import annotations

from typing import Annotated, Literal

from pydantic import Field

from designgen.task.declaring import optional, required
from designgen.task.model import Count, Flag, Grade, Label, Table
from designgen.task.units import Allowance, Angle, Length

Rating = Annotated[float, Field(strict=True, ge=1)]


class NozzleTable(Table):
    """One nozzle or manhole."""

    service: Label = required("Inlet")
    """The name of the nozzle on the drawing."""
    dn: Count = required(100)
    """Nominal size DN."""
    location: Literal["top", "bottom", "side", "left", "right"]
    """The heads of a vertical vessel are top and bottom, and those of a horizontal one are left and
    right."""
    position: Length | None = optional("800 mm")
    """On the shell: the distance from its left or lower seam."""
    offset: Allowance | None = optional("300 mm")
    """On a head: the distance from the axis."""
    angle: Angle | None = optional("90 deg")
    """On a vertical vessel it runs anticlockwise from the right, as seen from above. On a
    horizontal one it runs clockwise from the top, as seen from the left."""
    blind: Flag = False
    """Whether the nozzle has a bolted cover, as a manhole does."""
    material: Grade | None = optional("09Г2С")
    """Steel of the nozzle."""
    wall: Length | None = optional("6 mm")
    """Wall thickness of the neck."""
    pn: Rating | None = optional(16)
    """Nominal pressure PN of the flange, in bar."""
    pad_thickness: Allowance | None = optional("8 mm")
    """Thickness of the reinforcing pad, or 0 mm for no pad."""
    pad_width: Length | None = optional("60 mm")
    """Width of the reinforcing pad."""
    projection: Length | None = optional("200 mm")
    """Distance from the outside of the wall to the face of the flange."""
    cover_thickness: Length | None = optional("28 mm")
    """Thickness of the blind cover."""
