"""The plant as a whole in the report: its effects, their diagram, and the choice."""

from __future__ import annotations

from collections.abc import Callable, Mapping

from designgen.calc.record import PROCESS, Section
from designgen.families.evaporator.search import Plant, Selection
from designgen.families.evaporator.train import Effect, Train
from designgen.families.wording import Row, heavier_by, significant
from designgen.process import evaporation as ev
from drawings.diagram import Diagram, Line, Symbol, Words
from drawings.language import Amount, Text, UnitLabel, Units

_PITCH = 34.0


def _flow(name: str, flow: float) -> tuple[str, str]:
    return name, Text("{value}", value=Amount(significant(flow), Units.KG_PER_S))


def _diagram(train: Train, condenser: Mapping[str, float] | None) -> Diagram:
    duty, marks = train.basis.duty, list[Symbol | Line | Words]()
    way = -1 if duty.backward else 1
    for n, effect in enumerate(train.effects):
        x, heating = n * _PITCH, effect.heating
        facts = (
            Text("Effect {number}", number=effect.number),
            Text(
                "{value}",
                value=Amount(round(heating.vapour.pressure / 1e3, 1), Units.KPA_ABSOLUTE_UNMARKED),
            ),
            Text("{value}", value=Amount(round(heating.boiling, 1), Units.CELSIUS)),
            Text("{value}", value=Amount(round(100 * heating.concentration, 1), Units.PERCENT)),
        )
        marks += (
            Symbol("vessel", (x, 35), (18, 30)),
            Symbol("vessel", (x, 12), (10, 16)),
            Words(facts, (x, 43)),
        )
        marks.append(Line(((x + 5, 8), (x + 9, 8), (x + 9, 2))))
        last = n == duty.effects - 1
        onward = ((x + 24, 55),) if last else ((x + 14, 55), (x + 14, 15), (x + _PITCH - 5, 15))
        marks += (
            Line(((x, 50), (x, 55), *onward), vapour=True),
            Words(_flow("", effect.evaporated)[1:], (x + 7, 59)),
        )
        if 0 <= n + way < duty.effects:
            side = x + way * _PITCH - way * 12.5
            marks.append(Line(((x, 4), (x, -4), (side, -4), (side, 26), (side + way * 3.5, 26))))
        else:
            marks += Line(((x, 4), (x, -8))), Words(_flow(Text("Product"), effect.product), (x, -9))
    end = (duty.effects - 1) * _PITCH
    inlet = end if duty.backward else 0.0
    marks += (
        Line(((inlet - way * 24, 26), (inlet - way * 9, 26))),
        Words(_flow(Text("Feed"), duty.flow), (inlet - way * 18, 34)),
    )
    marks += (
        Line(((-24, 15), (-5, 15)), vapour=True),
        Words(_flow(Text("Steam"), train.effects[0].steam_flow), (-16, 14)),
    )
    if condenser:
        x = end + 28
        marks += (
            Symbol("vessel", (x, 57), (8, 18)),
            Line(((x, 48), (x, 38))),
            Line(((x + 16, 62), (x + 4, 62))),
        )
        marks.append(Words(_flow(Text("Water"), condenser["water_kg_s"]), (x + 5, 70), "left"))
    return Diagram(
        Text("The effects: vapour is dashed, and the short arrows are condensate"), tuple(marks)
    )


def effects(train: Train, condenser: Mapping[str, float] | None) -> Section:
    """Return the section with the diagram of the effects, and their temperatures and flows."""
    c = Section(Text("The effects"), case=PROCESS)
    c.entries.append(_diagram(train, condenser))
    figures: tuple[tuple[str, Callable[[Effect], float]], ...] = (
        (UnitLabel(Text("Heating steam"), Units.CELSIUS), lambda e: e.heating.steam.temperature),
        (UnitLabel(Text("Useful difference"), Units.KELVIN_DIFFERENCE), lambda e: e.useful),
        (
            UnitLabel(Text("Excess in the tubes"), Units.KELVIN_DIFFERENCE),
            lambda e: e.heating.excess(e.flux),
        ),
        (UnitLabel(Text("Boiling point"), Units.CELSIUS), lambda e: e.heating.boiling),
        (
            UnitLabel(Text("Rise of the boiling point"), Units.KELVIN_DIFFERENCE),
            lambda e: e.heating.rise,
        ),
        (
            UnitLabel(Text("Pressure of the vapour"), Units.KPA_ABSOLUTE),
            lambda e: e.heating.vapour.pressure / 1e3,
        ),
        (UnitLabel(Text("Solution at the inlet"), Units.KG_PER_S), lambda e: e.feed),
        (
            UnitLabel(Text("Concentration out"), Units.MASS_PERCENT),
            lambda e: 100 * e.heating.concentration,
        ),
        (UnitLabel(Text("Water evaporated"), Units.KG_PER_S), lambda e: e.evaporated),
        (UnitLabel(Text("Heating steam"), Units.KG_PER_S), lambda e: e.steam_flow),
        (UnitLabel(Text("Heat duty"), Units.KW), lambda e: e.duty / 1e3),
        (UnitLabel(Text("Overall coefficient"), Units.W_PER_M2_K), lambda e: e.flux / e.useful),
        (UnitLabel(Text("Required surface"), Units.M2), lambda e: e.duty / e.flux),
    )
    head = (Text("Parameter"), *(Text("Effect {number}", number=e.number) for e in train.effects))
    c.table(
        Text("Temperatures and flows"),
        head,
        ((name, *map(figure, train.effects)) for name, figure in figures),
    )
    if len(train.effects) > 1:
        c.note(
            Text(
                "Each vapour line loses {loss}. The useful difference is shared for equal "
                "surfaces. The condensate's flash is not used.",
                loss=Amount(train.basis.duty.line_loss, Units.KELVIN_DIFFERENCE),
            )
        )
    c(ev.economy, W=train.basis.duty.evaporated, D=train.effects[0].steam_flow)
    return c


def alternatives(selection: Selection) -> Section:
    """Return the section that compares the constructions which were tried."""
    c, best = Section(Text("Choice of construction"), case=PROCESS), selection.plant

    def row(plant: Plant, verdict: str) -> Row:
        layout = plant.units[0].calandria.layout
        power = sum(u.results.get("pump_power_W", 0.0) for u in plant.units)
        return (
            plant.train.tubing.name,
            layout.count,
            layout.bore,
            round(plant.units[0].area, 1),
            round(power / 1e3, 1) or "–",
            round(plant.mass),
            verdict,
        )

    rows = [row(best, Text("Chosen."))]
    rows += (
        row(p, heavier_by(p.mass - best.mass))
        for p in selection.others
        if not any(u.failed for u in p.units)
    )
    rows += selection.refused
    head = (
        Text("Construction"),
        Text("Tubes"),
        UnitLabel(Text("Chamber"), Units.MM),
        UnitLabel(Text("Surface"), Units.M2),
        UnitLabel(Text("Pumps"), Units.KW),
        UnitLabel(Text("Mass"), Units.KG),
        Text("Verdict"),
    )
    c.table(Text("The mass and the power are those of all the effects"), head, rows)
    return c
