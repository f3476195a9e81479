"""A unit as people type it, respelt for pint."""

from __future__ import annotations

import itertools
import re
from collections.abc import Iterator

from designgen.task.unit_words import factors

_WATER = r"(?:h2o|w\.? ?[cg]\.?|of water)"
_INCHES = r'(?:(?<!\w)in(?:ch(?:es)?|\.)?|")'
_PHRASES = {
    r"мм\.? ?рт\.? ?ст\.?|mm (?:of )?hg": "mmHg",
    rf"{_INCHES} ?(?:(?:of )?hg|of mercury)": "inHg",
    rf"мм\.? ?в(?:од)?\.? ?ст\.?|mm ?{_WATER}": "mmWC",
    rf"(?<!\w)(?:м\.? ?в(?:од)?\.? ?ст\.?|m ?{_WATER})": "mWC",
    rf"{_INCHES} ?{_WATER}": "inWC",
    r" (?:per|в) ": "/",
    r"об\.? ?/ ?мин\.?|rev/min|r/min": "rpm",
    r"об\.? ?/ ?[сc](?:ек)?\.?|rev/s(?:ec)?": "Hz",
    r"(?:rad|рад) ?/ ?[sсc](?:ec|ек)?": "radian_per_second",
    r"(?<!\w)(?:куб\.? ?м|м\.? ?куб)\.?": "m3",
    r"(?<!\w)(?:кв\.?|sq\.?) ?(мм|см|м|mm|cm|m|ft|in)(?!\w)": r"\g<1>2",
    r"(?<!\w)cu\.? ?(m|ft|in)(?!\w)": r"\g<1>3",
    r"(?<!\w)knm\^?3": "thousand ncm",
    r"(?<!\w)(?:(?:nm|[нh]м|н\. ?м)\^?3|[mм]\^?3 ?\(?[nн]\)?(?=/))": "ncm",
    r"^[mм]\^?3(/\w+),? \(?(?:при )?н\. ?у\.?\)?$": r"ncm\1",
    r"(?<!\w)(kg|lb|g|кг)[-*. ](mol|моль)": r"\1\2",
    r"metric ton(?:ne)?s?": "t",
    r"(short|long) tons?": r"\1_ton",
    r"(?<!\w)(us|uk|imp)\.? (gal|gpm)": r"\1\2",
    r"(?:°|(?<!\w)(?:[oо]|deg\.?|degrees?|град\.?)) ?(?:celsius|[cс])(?![eе])": " degC ",
    r"(?:°|(?<!\w)(?:o|deg\.?|degrees?)) ?(?:fahrenheit|f)": " degF ",
    r"(?:°|(?<!\w)deg\.? )([kкr])": r" \1",
    r"^(?-i:[CС])$": "degC",
    r"^(?:°|град\.?|градус(?:а|ов)?)$": "deg",
    r"""^(?:"|'')$""": "in",
    r"^'$": "ft",
    r"^/": "1/",
}
_TOKEN = re.compile(
    r"(?P<word>[^\W\d]+|%)"
    r"|(?<=[^\W\d]|\))(?: ?(?:\^|\*\*) ?)?(?P<power>-?\d(?:[.,]\d{1,3})?)(?!\d)"
    r"|(?P<sign>[()/]|1(?= ?/))"
    r"|(?P<gap>[ *.]|-(?=[^\W\d]| ))"
    r"|."
)
_STEPS = {"degC": "K", "degF": "degR"}
"""Anywhere but in a temperature itself, a degree is a step of the scale."""
_MOST_BRACKETS, _MOST_SPELLINGS = 3, 16


def _pieces(unit: str, wanted: str) -> list[list[str]] | None:
    """Its units, powers and signs in order, each with its possible meanings."""
    pieces: list[list[str]] = []
    for token in _TOKEN.finditer(unit):
        if token["word"] and (units := factors(token["word"], wanted)):
            steps = {} if wanted == "degC" else _STEPS
            pieces += ([steps.get(each, each) for each in meanings] for meanings in units)
        elif token["power"]:
            pieces.append(["**" + token["power"].replace(",", ".")])
        elif token["sign"]:
            pieces.append([token["sign"]])
        elif not token["gap"]:
            return None
    return pieces


def _joined(pieces: tuple[str, ...]) -> str:
    """In `W/m2 K` and `Вт/м2·К`, all that follows a stroke is under it."""
    terms, depth = [""], 0
    for piece in pieces:
        depth += (piece == "(") - (piece == ")")
        if piece == "/" and not depth:
            terms.append("")
        else:
            multiplies = terms[-1][-1:] not in ("", "(", "/") and piece[0] not in ")/*"
            terms[-1] += "*" * multiplies + piece
    above, *below = terms
    return "/".join([above, *(t if re.fullmatch(r"\w+(\*\*\d)?", t) else f"({t})" for t in below)])


def spellings(unit: str, wanted: str) -> Iterator[str]:
    """Yield what a unit may mean in a quantity that is `wanted`; nothing if it is unreadable."""
    for phrase, spelt in _PHRASES.items():
        unit = re.sub(phrase, spelt, unit, flags=re.IGNORECASE)
    unit = re.sub(r"(deg[CF]) (?=\^|-?\d)", r"\1", unit)
    if unit.count("(") <= _MOST_BRACKETS and (pieces := _pieces(unit, wanted)):
        yield from map(_joined, itertools.islice(itertools.product(*pieces), _MOST_SPELLINGS))
