"""The summary of an equipment list, as a workbook and as JSON."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path

from designgen.folder import Notify, output_faults, staged
from designgen.lists.key_figures import KeyFigures
from designgen.lists.rows import Entry
from designgen.lists.workbook import rounded, write_workbook
from designgen.seal.digests import write_record
from drawings.language import Language, Text, UnitLabel, Units

SUMMARY, SUMMARY_RECORD = "summary.xlsx", "summary.json"
_HEAD = (
    Text("Row"),
    Text("Folder"),
    Text("Title"),
    Text("Kind"),
    Text("Verdict"),
    Text("Main sizes"),
    UnitLabel(Text("Diameter"), Units.MM),
    UnitLabel(Text("Surface"), Units.M2),
    UnitLabel(Text("Volume"), Units.M3),
    UnitLabel(Text("Mass"), Units.KG),
    Text("Governing check"),
    Text("Utilisation"),
    Text("Warnings or the fault"),
)


def _cells(entry: Entry, figures: KeyFigures) -> tuple[object, ...]:
    amounts = (figures.diameter, figures.area, figures.volume, figures.mass)
    return (
        entry.place,
        entry.folder,
        figures.title,
        figures.kind,
        figures.verdict,
        figures.sizes,
        *map(rounded, amounts),
        figures.governing,
        figures.utilisation and round(figures.utilisation, 3),
        figures.remarks,
    )


def _listed(entry: Entry, figures: KeyFigures) -> dict[str, object]:
    return {
        "row": entry.number,
        "sheet": entry.sheet or None,
        "folder": entry.folder,
        "passed": figures.passed,
        "mass_kg": figures.mass,
        "fault": figures.remarks if figures.passed is None else None,
    }


def write_summary(
    rows: Sequence[tuple[Entry, KeyFigures]],
    warnings: Sequence[str],
    output: Path,
    say: Language,
    notify: Notify,
) -> None:
    """Write the summary of a list as a workbook and as JSON."""
    cells = ((figures.passed, _cells(entry, figures)) for entry, figures in rows)
    record = {
        "format": 1,
        "rows": [_listed(entry, figures) for entry, figures in rows],
        "warnings": list(map(say, warnings)),
        "files": [SUMMARY_RECORD, SUMMARY],
    }
    with output_faults(output, say), staged(output, SUMMARY_RECORD, notify) as staging:
        write_workbook(staging / SUMMARY, Text("Summary"), _HEAD, cells, say, warnings)
        write_record(staging, record, SUMMARY_RECORD)
