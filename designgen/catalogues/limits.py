"""The limits within which a steel, a stud or a gasket may be used."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Literal

from designgen.calc.formula import Source

Form = Literal["plate", "pipe", "forging", "stud"]


@dataclass(frozen=True)
class Limit:
    """One row of a table of limits, in °C, MPa and mm."""

    lowest: float
    highest: float
    pressure: float
    thickest: float
    source: Source
    category: str = ""
    """Of a plate. It fixes the impact tests, so the order must name it."""
