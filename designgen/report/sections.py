"""A section of the calculation as blocks of the report."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from designgen.calc.formula import Quantity
from designgen.calc.record import Check, Given, Note, Plot, Section, Step, Table, Value
from designgen.report.equations import NAMED_NUMBERS, equation, stated, symbol, with_unit
from designgen.report.verdict import utilisation
from drawings.diagram import Diagram, draw_diagram
from drawings.language import Language, Text, with_units
from drawings.report import blocks
from drawings.report.maths import Fenced, Operator, Row


def grid(table: Table, language: Language) -> blocks.Grid:
    """Print the cells of a table in a language."""

    def cells(row: Sequence[object]) -> tuple[str | blocks.Gauge, ...]:
        measured = with_units(table.head, row)
        return tuple(
            cell if isinstance(cell, blocks.Gauge) else language(cell) for cell in measured
        )

    return blocks.Grid(
        language(table.caption), tuple(map(language, table.head)), tuple(map(cells, table.rows))
    )


def _verdict(check: Check, language: Language) -> blocks.Statement:
    demand = stated(check.demand, language)
    if check.demand < 0:
        size = Value(-check.demand, check.demand.quantity)
        demand = (
            Fenced(symbol(size.quantity.symbol), "||"),
            Operator("="),
            *with_unit(size, language),
        )
    share = utilisation(check, language)
    if check.passed:
        verdict = Text("{name}: passes, {share}", name=check.name, share=share)
    else:
        verdict = Text("{name}: FAILS, {share}", name=check.name, share=share)
    row = (*demand, Operator("≤" if check.passed else ">"), *stated(check.limit, language))
    return blocks.Statement(language(verdict), row, blocks.GREEN if check.passed else blocks.RED)


def _meaning(quantity: Quantity, language: Language) -> tuple[Row, str]:
    name = language(Text(quantity.name))
    proper = quantity.symbol.partition("_")[0] in NAMED_NUMBERS and language.code == "en"
    words = name if proper else name[0].lower() + name[1:]
    if quantity.unit:
        words += f", {language(Text(quantity.unit))}"
    return symbol(quantity.symbol), words


def section_blocks(
    section: Section, language: Language, numbers: Iterator[int]
) -> Iterator[blocks.Block]:
    """Yield a section's blocks. A symbol is explained at first, and if its meaning changes."""
    known: dict[str, Quantity] = {}
    # A plain "Stress" is named after the check that it is worked out for.
    titles = {id(k.demand): k.name for k in section.checks if k.demand.quantity.symbol == "σ"}
    titles |= {
        id(k.limit): Text("Limit: {check}", check=k.name)
        for k in section.checks
        if k.limit.quantity.symbol == "σ_lim"
    }
    if section.advice:
        yield blocks.Paragraph(language(section.advice), blocks.RED)
    for entry in section.entries:
        match entry:
            case Step(formula, _, value):
                row, used = equation(entry, language)
                new = tuple(_meaning(q, language) for q in used if known.get(q.symbol) != q)
                known |= {q.symbol: q for q in (*used, value.quantity)}
                source = language(formula.source.name)
                if formula.clause:
                    source += f" ({formula.clause})"
                yield blocks.Equation(
                    language(titles.get(id(value), Text(value.quantity.name))),
                    source,
                    f"({next(numbers)})",
                    row,
                    language(Text("where")),
                    new,
                )
            case Given(value, origin):
                known[value.quantity.symbol] = value.quantity
                words = language(Text(value.quantity.name))
                if origin:
                    words += f" ({language(origin)})"
                yield blocks.Statement(words, stated(value, language))
            case Check():
                yield _verdict(entry, language)
            case Note(text, heading) if heading:
                yield blocks.Heading(language(text), 3)
            case Note(text):
                yield blocks.Paragraph(language(text))
            case Table():
                yield grid(entry, language)
            case Plot(caption, x_label, y_label, curves):
                series = tuple(blocks.Series(language(c.label), c.x, c.y) for c in curves)
                yield blocks.Chart(language(caption), language(x_label), language(y_label), series)
            case Diagram():
                yield blocks.Sketch(language(entry.caption), draw_diagram(entry, language))
