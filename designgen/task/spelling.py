"""A quantity as people type it, parted into its number, its unit and the words after them."""

from __future__ import annotations

import re
import unicodedata

from designgen.errors import TaskError
from drawings.language import Text

_SIGNS = str.maketrans(
    {"−": "-", "–": "-", "‐": "-", "·": "*", "⋅": "*", "×": "*", "∙": "*", "•": "*", "º": "°"}
    | {"˚": "°", "’": "'", "′": "'", "″": '"', "”": '"', "⁄": "/", "∕": "/", "\\": "/"}
)
_VULGAR_FRACTION = re.compile("[¼-¾⅐-⅞]")
_SUPERSCRIPT = re.compile("[⁻⁰¹²³⁴⁵⁶⁷⁸⁹]+")
_NUMBER = re.compile(
    r"([-+]?) ?(\d{1,3}(?:[ ']\d{3}(?!\d))+(?:[.,]\d+)?|\d[\d.,]*|[.,]\d+)"
    r"(?:(?:[eEеЕ]| ?[*xх] ?10\^)([-+]?\d{1,3}))? ?(.*)",
    re.DOTALL | re.ASCII,
)
_CYRILLIC = re.compile("[а-яё]", re.IGNORECASE)
_FRACTION = re.compile(r"(?:(\d{1,3})[ -])?(\d{1,2}) ?/ ?(\d.*)", re.ASCII)
_REFERENCES = {
    "abs": r"abs(?:olute)?|a|абс(?:олютн\w\w)?|ост(?:аточн\w\w)?|а",
    "g": r"g|gauge|gage|ga|изб(?:ыточн\w\w)?|и|ман",
    "vacuum": r"vac(?:uum)?|v|вак(?:уум)?|разр(?:[ея]жение)?",
}
_BEFORE_A_REFERENCE = r"bar|psi|pa|atm|hg|torr|бар|па|атм|[mм]\^?2|[\d ](?:at|ат)"
"""The ends of the units that run on into their reference, as in `barg` and `kg/cm2g`."""
_BASES = {
    "mass": r"mass|wt|weight|w/w|m/m|by mass|by weight|масс?|массовых|по массе|вес",
    "mol": r"mol|mole|molar|by mole|моль?|мольн|мольных",
}


def tidy(typed: str) -> str:
    """Return a text with plain spaces, signs and powers."""
    typed = _VULGAR_FRACTION.sub(r" \g<0>", typed)  # Or else 1¼ would become 11/4.
    powers = _SUPERSCRIPT.sub(lambda found: "^" + unicodedata.normalize("NFKC", found[0]), typed)
    return " ".join(
        unicodedata.normalize("NFKC", powers.translate(_SIGNS)).translate(_SIGNS).split()
    )


def both_readings(digits: str) -> tuple[str, str]:
    """Return `28,800` or `28.800` as thousands and as a decimal, each clearly written."""
    whole, after = digits[:-4], digits[-3:]
    decimals = after.rstrip("0") if after.endswith("0") else f"{after}0"
    return whole + after, f"{whole}.{decimals}".removesuffix(".")


def _plain(digits: str, russian: bool, typed: str) -> str | None:
    if re.fullmatch(r"[1-9]\d{0,2},\d{3}", digits) and not russian:
        whole, decimal = both_readings(digits)
        raise TaskError(
            Text(
                "“{typed}” is ambiguous: its comma may part thousands or decimals. Write {whole} "
                "or {decimal}.",
                typed=typed,
                whole=whole,
                decimal=decimal,
            )
        )
    digits = re.sub("[ ']", "", digits)
    for grouping, point in (",.", ".,"):
        if re.fullmatch(
            rf"\d{{1,3}}(?:[{grouping}]\d{{3}})+[{point}]\d+|\d{{1,3}}(?:[{grouping}]\d{{3}}){{2,}}",
            digits,
        ):
            digits = digits.replace(grouping, "")
    digits = digits.replace(",", ".")
    return digits if digits.count(".") <= 1 else None


def split_quantity(typed: str) -> tuple[float, str] | None:
    """Return the number and what follows it. Before a Russian unit a comma is decimal."""
    if len(typed) > 200 or not (found := _NUMBER.fullmatch(tidy(typed))):
        return None
    sign, digits, power, rest = found.groups()
    plain = _plain(digits, bool(_CYRILLIC.search(rest)), typed)
    return (float(f"{sign}{plain}e{power or 0}"), rest) if plain else None


def split_fraction(typed: str) -> tuple[int, int, str] | None:
    """Split `1 3/4 in` into the whole part, the numerator and the rest: 1, 3 and `4 in`."""
    found = _FRACTION.fullmatch(tidy(typed))
    return (int(found[1] or 0), int(found[2]), found[3]) if found else None


def split_reference(typed: str) -> tuple[str, str | None]:
    """Return a pressure without its abs, g or vacuum; and which of them it had."""
    words = tidy(typed[:400])
    if re.search(r"(?i)w\. ?g\.?$", words):  # Water gauge is a unit.
        return words, None
    for reference, marks in _REFERENCES.items():
        for form in (
            rf"(.*?)(?:,? |\.| ?[-_] ?)(?:{marks})\.?",
            rf"(.*?) ?[(\[](?:{marks})\.?[)\]]",
            rf"(.*(?:{_BEFORE_A_REFERENCE}))(?:{marks})\.?",
        ):
            if found := re.fullmatch(form, words, re.IGNORECASE):
                return found[1], reference
    return words, None


def split_share(typed: str) -> tuple[float, str] | None:
    """Return a percentage as a fraction, with `mass`, `mol`, or nothing if it does not say."""
    if not (found := split_quantity(typed)) or not 0 <= found[0] <= 100 or found[1].count("%") != 1:
        return None
    words = found[1].casefold().replace("%", "").strip(" .,()-")
    basis = next((name for name, marks in _BASES.items() if re.fullmatch(marks, words)), None)
    return (found[0] / 100, basis or "") if basis or not words else None
