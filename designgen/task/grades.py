"""Steel grades in Cyrillic, transliterated, or in look-alike Latin letters, and their category."""

from __future__ import annotations

import difflib
import re
from collections.abc import Iterable

from designgen.catalogues.gost.steels import categories, steels
from designgen.errors import TaskError
from designgen.task.spelling import tidy
from drawings.language import Text

_LATIN = {
    "А": "A",
    "Б": "B",
    "Г": "G",
    "К": "K",
    "М": "M",
    "Н": "N|H",
    "С": "S|C",
    "Т": "T",
    "У": "U|Y",
    "Х": "KH|CH|H|X",
}
_PREFIX = re.compile(r"^(?:СТАЛЬ|STEEL|STAL|(?:СТ|ST|CT)\.?(?=\d\d))")
_KILLED = re.compile(r"^[ВBV]?([СCS][ТT]\.?3)(?:[СC]П|П[СC]|SP|PS)?")
"""Ст3 with the marks of its making; rimmed steel, кп, is another."""
_STANDARD = re.compile(r",?(?:ПО)?(?:ГОСТ|GOST)[РR]?\d[\d.-]*$")
_CATEGORY = re.compile(
    r"(.+?)(?:-|,?(?:КАТ|CAT)[^\W\d]*\.?|(?<=[СCSКK])|(?<=[ТT]3)(?=\d$))([1-9]\d?)"
)


def _bare(typed: str) -> str:
    """In capitals, without spaces, the word "steel", the marks of its making and its standard."""
    name = _STANDARD.sub("", "".join(tidy(typed).upper().split()))
    return _KILLED.sub(r"\1", _PREFIX.sub("", name))


def find_grade(typed: str, among: Iterable[str]) -> str | None:
    """Find a grade among some, whichever alphabet it is typed in."""
    name = _bare(typed).replace(".", "").replace("-", "")

    def spellings(grade: str) -> str:
        return "".join(
            f"(?:{char}|{_LATIN[char]})" if char in _LATIN else char
            for char in grade.upper().replace("-", "")
        )

    return next((grade for grade in among if re.fullmatch(spellings(grade), name)), None)


def _grade_and_category(typed: str) -> tuple[str, str] | None:
    """The grade, and the category if one is written: Ст3 and 5 for `Ст3сп5`."""
    if grade := find_grade(typed, steels()):
        return grade, ""
    parts = _CATEGORY.fullmatch(_bare(typed))
    return (grade, parts[2]) if parts and (grade := find_grade(parts[1], steels())) else None


def steel_name(typed: str) -> str:
    """Return the standard name of a typed steel, such as `09Г2С` or `09Г2С-12`."""
    if not (found := _grade_and_category(typed)):
        nearest = difflib.get_close_matches(typed.upper(), steels(), n=1, cutoff=0.3)
        hint = Text("Did you mean “{name}”? ", name=nearest[0]) if nearest else ""
        raise TaskError(
            Text(
                "Unknown steel “{name}”. {hint}`designgen list materials` shows the grades.",
                name=typed,
                hint=hint,
            )
        )
    grade, category = found
    if category and category not in categories(grade):
        raise TaskError(
            Text(
                "There are no data for category {category} of steel {grade}. Write one of: "
                "{names}.",
                category=category,
                grade=grade,
                names=[grade, *(f"{grade}-{each}" for each in categories(grade))],
            )
        )
    return f"{grade}-{category}" if category else grade
