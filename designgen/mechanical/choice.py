"""Taking the first stock size that passes."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from enum import Enum
from itertools import zip_longest
from typing import Generic, TypeVar

from designgen.calc.record import Section
from designgen.errors import Infeasible
from drawings.language import Amount, Text, Units

T = TypeVar("T")
U = TypeVar("U")


class Mode(Enum):
    """What becomes of a part when none of its sizes passes."""

    DESIGN = "design"
    """The candidate is refused, and the search tries another."""
    CHECK = "check"
    """The nearest size is kept, to show how the dimensions that the task fixes fail."""

    def where(self, is_fixed: object) -> Mode:
        """Return this mode for a part that the task fixes, and `DESIGN` for any other."""
        return self if is_fixed else Mode.DESIGN


@dataclass(frozen=True)
class Checked(Generic[T]):
    """A part with the checks that chose it."""

    part: T
    section: Section


class CheckFailure(Text):
    """A fault that names a failed check and its utilisation, and nothing else."""


def failure(section: Section) -> CheckFailure:
    """Return the fault that the worst check of a section gives."""
    worst = section.worst
    text = Text(
        "{part}: “{check}” is at {percent} of its limit.",
        part=section.title,
        check=worst.name,
        percent=Amount(math.ceil(100 * worst.utilisation), Units.PERCENT),
    )
    return CheckFailure(text.template, **text.values)


class Hopeless(Infeasible):
    """A candidate fails in a way that no thicker wall mends."""


class Overloaded(Infeasible):
    """A candidate could be built, and fails a check."""

    def __init__(
        self, *faults: str, utilisation: float = 1.0, check_ids: tuple[str, ...] = ()
    ) -> None:
        super().__init__(*faults, check_ids=check_ids)
        self.utilisation = utilisation


def overloaded(section: Section) -> Overloaded:
    """Return the refusal that names the worst check of a section."""
    worst = section.worst
    return Overloaded(failure(section), utilisation=worst.utilisation, check_ids=(worst.id,))


def require_passed(sections: Iterable[Section], mode: Mode = Mode.DESIGN) -> None:
    """Raise `Overloaded` for the first section that fails, unless the mode keeps failures."""
    if mode is Mode.DESIGN and (failed := next((c for c in sections if not c.passed), None)):
        raise overloaded(failed)


def blocking(errors: Sequence[Infeasible]) -> Infeasible:
    """Return the fault that a refusal should name, among those of ever stronger sizes.

    That is the last check to fail, with what bars the next size. If no size got as far as a check,
    it is the fault that most of them share.
    """
    for error, following in reversed(list(zip_longest(errors, errors[1:]))):
        if isinstance(error, Overloaded):
            return _barred(error, following) if following else error
    shared = Counter(error.faults for error in errors)
    return max(errors, key=lambda error: shared[error.faults])


def _barred(error: Overloaded, bar: Infeasible) -> Overloaded:
    if bar.faults[0] in error.faults[0]:
        return error
    fault = Text(
        "{fault} The next size cannot be used: {why}", fault=error.faults[0], why=bar.faults[0]
    )
    return Overloaded(
        fault, utilisation=error.utilisation, check_ids=error.check_ids + bar.check_ids
    )


def choose(
    name: str, options: Iterable[T], check: Callable[[T], Section], mode: Mode = Mode.DESIGN
) -> Checked[T]:
    """Return the first option that passes.

    If none does, raise `Infeasible`. In `Mode.CHECK`, return the nearest instead.
    """
    nearest: Checked[T] | None = None
    refusal = Infeasible(
        Text("{part}: there is no stock size for this diameter and pressure.", part=name)
    )
    bar: Infeasible | None = None
    for option in options:
        try:
            section = check(option)
        except Infeasible as error:
            refusal, bar = error, bar or error
            continue
        if section.passed:
            return Checked(option, section)
        if nearest is None or section.worst.utilisation < nearest.section.worst.utilisation:
            nearest, bar = Checked(option, section), None
    if nearest is None:
        raise refusal
    if mode is Mode.CHECK:
        return nearest
    raise _barred(overloaded(nearest.section), bar) if bar else overloaded(nearest.section)


def hold(
    fixed: T,
    options: Iterable[T],
    check: Callable[[T], Section],
    size: Callable[[T], str],
    mode: Mode,
) -> Checked[T]:
    """Check an option that the user fixed; if it fails, say which would pass."""
    held = choose("", [fixed], check, mode)
    if not held.section.passed:
        title = held.section.title
        try:
            better = size(choose(title, options, check).part)
            held.section.advice = Text(
                "{part}: {fixed} fails; {better} would pass.",
                part=title,
                fixed=size(fixed),
                better=better,
            )
        except Infeasible:
            held.section.advice = Text(
                "{part}: {fixed} fails, and so does every stock size.",
                part=title,
                fixed=size(fixed),
            )
    return held


def first_sound(
    options: Iterable[T],
    build: Callable[[T], U],
    failed: Callable[[U], list[Section]],
    mode: Mode,
    nothing: str = "",
) -> U:
    """Build the options in turn, and return the first without a failure.

    In `Mode.CHECK` the one with the fewest will do. `nothing` is the fault if there is no
    option.
    """
    nearest, faults = list[tuple[int, U]](), list[Infeasible]()
    for option in options:
        try:
            built = build(option)
        except Infeasible as error:
            faults.append(error)
            continue
        if not (sections := failed(built)):
            return built
        nearest.append((sum(not k.passed for c in sections for k in c.checks), built))
        faults.append(overloaded(sections[0]))
    if mode is Mode.CHECK and nearest:
        return min(nearest, key=lambda each: each[0])[1]
    raise blocking(faults) if faults else Infeasible(nothing)
