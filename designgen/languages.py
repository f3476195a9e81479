"""The languages that documents are written in."""

from __future__ import annotations

from functools import cache
from pathlib import Path

import drawings
from drawings.language import ENGLISH, Language, read_catalogue

RUSSIAN_FILES = (
    Path(drawings.__file__).with_name("ru.toml"),
    *(Path(__file__).with_name("translations") / "ru").glob("*.toml"),
    *Path(__file__).with_name("families").glob("*/ru.toml"),
)


@cache
def language(code: str) -> Language:
    """Return the language that has a code, such as "ru"."""
    return Language("ru", read_catalogue(RUSSIAN_FILES), ",") if code == "ru" else ENGLISH
