"""The insulation that a hot wall needs."""

from __future__ import annotations

from designgen.basis.conditions import Notes, refuse
from designgen.calc.record import PROCESS, Section
from designgen.mechanical.walls import round_up
from designgen.process import insulation as formulas
from designgen.task.model import InsulationTable
from drawings.language import Amount, Text, Units


def insulate(table: InsulationTable, wall: float, notes: Notes) -> tuple[float, Section | None]:
    """Return the thickness in mm, and its calculation if any is needed."""
    surface = notes.take("insulation.surface_temperature", table)
    air = notes.take("insulation.air_temperature", table)
    if surface <= air:
        raise refuse(
            "insulation.surface_temperature",
            Text("It must be above the air's {air}.", air=Amount(air, Units.CELSIUS)),
        )
    if wall <= surface:
        return 0.0, None
    k = notes.take("insulation.conductivity", table)
    c = Section(Text("Insulation"), case=PROCESS)
    film = c(formulas.still_air_film, t_s=surface, t_a=air)
    loss = c(formulas.surface_loss, a=film, t_s=surface, t_a=air)
    thickness = round_up(1000 * c(formulas.thickness, k=k, t_w=wall, t_s=surface, q=loss), 5)
    c.given(formulas.Thickness, thickness / 1000, Text("rounded up"))
    return thickness, c
