"""Insulation that keeps the outer surface at a given temperature."""

from __future__ import annotations

from typing import Annotated

from designgen.calc.expression import Constant
from designgen.calc.formula import Quantity, formula
from designgen.calc.maths import Number
from designgen.calc.sources import DEFINITION, THESIS
from designgen.process.quantities import Conductivity, Film

Wall = Annotated[Number, Quantity("t_w", "°C", "Temperature of the wall")]
Surface = Annotated[Number, Quantity("t_s", "°C", "Temperature of the insulation's surface")]
Air = Annotated[Number, Quantity("t_a", "°C", "Temperature of the air")]
Thickness = Annotated[Number, Quantity("δ", "m", "Thickness of the insulation")]
Loss = Annotated[Number, Quantity("q", "W/m²", "Heat loss")]


@formula(THESIS)
def still_air_film(*, t_s: Surface, t_a: Air) -> Film:
    """The coefficient covers convection and radiation together, indoors."""
    return Constant(9.74, "W/(m²·K)") + Constant(0.07, "W/(m²·K²)") * (t_s - t_a)


@formula(DEFINITION)
def surface_loss(*, a: Film, t_s: Surface, t_a: Air) -> Loss:
    """Return the heat flux from the outer surface of the insulation to the air."""
    return a * (t_s - t_a)


@formula(THESIS)
def thickness(*, k: Conductivity, t_w: Wall, t_s: Surface, q: Loss) -> Thickness:
    """The wall is taken as flat, which needs more insulation than a curved one."""
    return k * (t_w - t_s) / q
