"""The flow diagram of a column with its auxiliaries, and its table of streams."""

from __future__ import annotations

from designgen.calc.record import PROCESS, Section
from designgen.families.column.auxiliaries import Auxiliaries
from designgen.families.wording import Row, significant
from drawings.diagram import Diagram, Line, Symbol, Words
from drawings.language import Amount, Text, UnitLabel, Units
from geometry.place import Point

_EXCHANGERS = {
    "feed-heater": (38, 55),
    "condenser": (105, 108),
    "reboiler": (100, 18),
    "distillate-cooler": (145, 72),
    "bottoms-cooler": (145, 0),
}


def _diagram(plant: Auxiliaries) -> Diagram:
    marks: list[Symbol | Line | Words] = [
        Symbol("vessel", (70, 57), (14, 84)),
        Symbol("vessel", (120, 92), (8, 14)),
    ]
    present = {sub_package.folder: sub_package for sub_package in plant.sub_packages}
    for folder, sub_package in present.items():
        x, y = _EXCHANGERS[folder]
        results = sub_package.result.results
        words = (
            sub_package.label,
            Text(
                "{duty}, {area}",
                duty=Amount(round(results["duty_W"] / 1e3), Units.KW),
                area=Amount(round(results["area_m2"], 1), Units.M2),
            ),
        )
        marks.append(Symbol("heater", (x, y), (10, 10)))
        if folder == "reboiler":
            marks.append(Words(words, (x + 7, y + 3.5), "left"))
        else:
            marks.append(Words(words, (x, y + 14)))

    def through(folder: str, start: Point, end: Point, *before: Point) -> None:
        x, y = _EXCHANGERS[folder]
        if folder in present:
            marks.extend((Line((*before, start, (x - 5, y))), Line(((x + 5, y), end))))
        else:
            marks.append(Line((*before, start, end)))

    for (x, y), line in zip(((16, 55), (120, 72)), plant.lines, strict=True):
        figures = Text(
            "{head}, {power}",
            head=Amount(round(line.results["pump_head_m"]), Units.M),
            power=Amount(significant(line.results["pump_power_W"] / 1e3, 2), Units.KW),
        )
        marks += (
            Symbol("pump", (x, y), (7, 7)),
            Words((figures, f"DN{line.results['dn']}"), (x, y - 5)),
        )
    marks += (
        Line(((0, 55), (12.5, 55))),
        Line(((70, 99), (70, 108), (100, 108)), vapour=True),
        Line(((110, 108), (120, 108), (120, 99))),
        Line(((120, 85), (120, 75.5))),
        Line(((134, 72), (134, 55), (95, 55), (95, 90), (77, 90))),
        Line(((70, 15), (70, 8), (100, 8), (100, 13))),
        Line(((100, 23), (100, 28), (77, 28)), vapour=True),
    )
    through("feed-heater", (19.5, 55), (63, 55))
    through("distillate-cooler", (123.5, 72), (168, 72))
    through("bottoms-cooler", (108, 0), (168, 0), (103.5, 14.5), (108, 10))
    spots = ((5, 55), (53, 55), (84, 108), (86, 90), (161, 72), (161, 0))
    marks += (Words((f"({n})",), (x, y + 4.5)) for n, (x, y) in enumerate(spots, 1))
    return Diagram(Text("Vapour is dashed; the steam and the water are left out"), tuple(marks))


def flow_diagram(plant: Auxiliaries) -> Section:
    """Return the section with the flow diagram and its table of streams."""
    c = Section(Text("Flow diagram"), [_diagram(plant)], PROCESS)
    system, streams = plant.system, plant.streams
    rows: list[Row] = [
        (UnitLabel(Text("Flow"), Units.KG_PER_S), *(significant(s.flow, 4) for s in streams)),
        (
            UnitLabel(Text("Temperature"), Units.CELSIUS),
            *(round(s.temperature, 1) for s in streams),
        ),
    ]
    for n, part in enumerate(system.parts):
        shares = (round(100 * float(system.by_mass(s.fractions)[n]), 3) for s in streams)
        rows.append((UnitLabel(part.name, Units.MASS_PERCENT), *shares))
    names = (Text("({number}) {name}", number=n, name=s.name) for n, s in enumerate(streams, 1))
    c.table(Text("Streams"), (Text("Stream"), *names), rows)
    return c
