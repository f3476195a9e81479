"""The geometry of an elliptical head."""

from __future__ import annotations

from typing import Annotated

from designgen.calc.formula import Quantity, formula
from designgen.calc.maths import Number
from designgen.calc.sources import DEFINITION
from designgen.mechanics.quantities import InnerDiameter

Depth = Annotated[Number, Quantity("H", "mm", "Depth of the dish")]
Crown = Annotated[Number, Quantity("R", "mm", "Crown radius")]


@formula(DEFINITION)
def crown_radius(*, D: InnerDiameter, H: Depth) -> Crown:
    """Return the radius of curvature at the centre of the head."""
    return D**2 / (4 * H)
