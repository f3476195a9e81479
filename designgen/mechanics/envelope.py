"""Many load cases of one part, boiled down to those that govern."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from designgen.calc.record import Check, Section
from drawings.language import Text


def governing(cases: Iterable[Section]) -> list[Check]:
    """Return the worst instance of each check, in design and in test conditions."""
    worst: dict[tuple[str, str], Check] = {}
    for check in (check for case in cases for check in case.checks):
        key = (check.id, check.case)
        if key not in worst or check.utilisation > worst[key].utilisation:
            worst[key] = check
    return list(worst.values())


def envelope(target: Section, cases: Sequence[Section], worked: Iterable[Check]) -> None:
    """Add a table of every case's utilisations, then the working of the `worked` checks."""
    rows = []
    checks = [case.checks for case in cases]
    for check_id, name in {check.id: check.name for own in checks for check in own}.items():
        found = ([k.utilisation for k in own if k.id == check_id] for own in checks)
        rows.append([name, *(round(max(each), 2) if each else "–" for each in found)])
    for number, case in enumerate(cases, 1):
        target.note(Text("Case {number}: {loads}.", number=number, loads=case.title))
    head = [Text("Check"), *map(str, range(1, len(cases) + 1))]
    target.table(
        Text("Utilisation by load case; the worst case of each check is worked below"), head, rows
    )
    shown = set(map(id, worked))
    for number, case in enumerate(cases, 1):
        if own := [check for check in case.checks if id(check) in shown]:
            target.heading(Text("Case {number}: {loads}", number=number, loads=case.title))
            target.entries += case.leading_to(own)
