"""Display text and numbers in the document's language.

English wording is its own catalogue key. A `Text` is translated; a plain `str` is the user's own
and is never looked up or formatted.
"""

from __future__ import annotations

import math
import tomllib
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from functools import lru_cache
from pathlib import Path
from typing import Any, Self

_SUPERSCRIPTS = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")


@lru_cache(maxsize=4096)
def split_number(value: float, digits: int = 4) -> tuple[str, int]:
    """Round to significant digits; return the plain digits and a power of ten, often 0."""
    if not math.isfinite(value):
        raise ValueError(f"cannot print {value}")
    if value == 0:
        return "0", 0
    mantissa, _, power = f"{value:.{digits - 1}e}".partition("e")
    exponent = int(power)
    if -3 <= exponent < 6 and digits - 1 - exponent < 9:
        mantissa = f"{value:.{max(digits - 1 - exponent, 0)}f}"
        exponent = 0
    return mantissa.rstrip("0").rstrip(".") if "." in mantissa else mantissa, exponent


class Text(str):
    """Reads as English, and remembers its template and values for translation."""

    template: str
    values: dict[str, object]

    def __new__(cls, template: str, /, **values: object) -> Self:
        text = str.__new__(cls, ENGLISH.fill(template, values))
        text.template, text.values = template, values
        return text

    def __getnewargs_ex__(self) -> tuple[tuple[str], dict[str, Any]]:
        return (self.template,), self.values


class Figures(str):
    """Ready-made figures such as `Ø57×3.5`, which take the language's decimal sign.

    `Di` marks an inside diameter.
    """


@dataclass(frozen=True)
class Language:
    code: str
    catalogue: Mapping[str, str] | None = field(default=None, repr=False)
    decimal: str = "."

    def __call__(self, value: object) -> str:
        """Render a text, a number, or a list of them."""
        if isinstance(value, Text):
            template = value.template if self.catalogue is None else self.catalogue[value.template]
            return self.fill(template, value.values)
        if isinstance(value, Figures):
            return self.figures(value).replace("Di", self(Text("Di")))
        if isinstance(value, bool):
            return str(value).lower()
        if isinstance(value, float):
            return self.number(value)
        if isinstance(value, list | tuple):
            return ("; " if self.decimal == "," else ", ").join(map(self, value))
        return str(value)

    def fill(self, template: str, values: Mapping[str, object]) -> str:
        if not values:
            return template
        return template.format_map({name: self(value) for name, value in values.items()})

    def number(self, value: float, digits: int = 4) -> str:
        plain, exponent = split_number(value, digits)
        power = "·10" + str(exponent).translate(_SUPERSCRIPTS) if exponent else ""
        return self.figures(plain).replace("-", "−") + power

    def fixed(self, value: float, decimals: int) -> str:
        return self.figures(f"{round(value, decimals) + 0.0:.{decimals}f}").replace("-", "−")

    def figures(self, printed: str) -> str:
        """Give ready-made figures this language's decimal sign."""
        return printed.replace(".", self.decimal)


ENGLISH = Language("en")


def material_name(grade: str) -> str:
    """A grade that is a bare number would read as a quantity."""
    return Text("Steel {grade}", grade=grade) if grade.isdigit() else grade


def read_catalogue(files: Iterable[Path]) -> dict[str, str]:
    entries: dict[str, str] = {}
    for file in sorted(files):
        entries |= tomllib.loads(file.read_text(encoding="utf-8"))
    return entries
