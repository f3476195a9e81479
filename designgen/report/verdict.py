"""The outcome of the checks, in words."""

from __future__ import annotations

from designgen.calc.record import Check
from designgen.design import Chapter, Design
from drawings.language import Amount, Language, Text, Units


def utilisation(check: Check, language: Language) -> str:
    """Print the utilisation of a check. A failure never prints as 1.00."""
    return language.fixed(check.utilisation if check.passed else max(check.utilisation, 1.01), 2)


def _failure(chapter: Chapter, check: Check, language: Language) -> Text:
    return Text(
        "{part}: {check} ({case}) fails at {share}",
        part=chapter.section.title,
        check=check.name,
        case=check.case,
        share=utilisation(check, language),
    )


def failures(design: Design) -> list[str]:
    """Return the failed checks as sentences, worst first."""
    failed = [(chapter, check) for chapter, check in design.checks() if not check.passed]
    failed.sort(key=lambda pair: -pair[1].utilisation)
    say = design.language
    return [say(_failure(chapter, check, say)) for chapter, check in failed]


def verdict(design: Design) -> str:
    """Return one line with the mass of a design and the outcome of its checks."""
    count = sum(1 for _ in design.checks())
    mass = round(design.mass_kg)
    if design.passed:
        return design.language(
            Text("Mass {mass}. All {count} checks pass.", mass=Amount(mass, Units.KG), count=count)
        )
    return design.language(
        Text(
            "Mass {mass}. NOT ACCEPTABLE: {failed} of {count} checks fail.",
            mass=Amount(mass, Units.KG),
            count=count,
            failed=len(failures(design)),
        )
    )
