"""The parts list as a CSV file."""

from __future__ import annotations

from pathlib import Path

from designgen.design import Design
from designgen.report.spreadsheet import inert, spreadsheet_csv
from drawings.language import Figures, Text, UnitLabel, Units, material_name


def write_parts(design: Design, path: Path) -> None:
    """Write the parts list of a design as a CSV file."""
    say = design.language
    head = (
        Text("Item"),
        Text("Name"),
        Text("Size"),
        Text("Standard"),
        Text("Material"),
        Text("Qty"),
        UnitLabel(Text("Mass of one"), Units.KG),
        UnitLabel(Text("Total mass"), Units.KG),
    )
    with spreadsheet_csv(path, say) as write:
        write(map(say, head))
        for item in design.result.apparatus.items:
            texts = (
                item.name,
                Figures(item.part.size),
                item.standard,
                material_name(item.material),
            )
            words = [inert(say(text)) for text in texts]
            masses = say.fixed(item.mass, 3), say.fixed(item.mass * item.quantity, 2)
            write([item.number, *words, item.quantity, *masses])
