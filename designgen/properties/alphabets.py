"""The Latin and Cyrillic letters that look alike, and are typed for one another."""

from __future__ import annotations

_LATIN, _CYRILLIC = "ABCEHKMOPTXaceopxyk", "АВСЕНКМОРТХасеорхук"


def as_cyrillic(word: str) -> str:
    """Replace each Latin letter by the Cyrillic one that looks like it."""
    return word.translate(str.maketrans(_LATIN, _CYRILLIC))


def as_latin(word: str) -> str:
    """Replace each Cyrillic letter by the Latin one that looks like it."""
    return word.translate(str.maketrans(_CYRILLIC, _LATIN))
