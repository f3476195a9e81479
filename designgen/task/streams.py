"""A stream's state and composition, as a task writes them."""

from __future__ import annotations

import re
from dataclasses import dataclass
from typing import Annotated

from pydantic import PlainValidator, WithJsonSchema

from designgen.errors import TaskError
from designgen.task.magnitudes import require_real
from designgen.task.model import one_line
from designgen.task.spelling import split_share
from designgen.task.units import TEMPERATURE
from drawings.language import Amount, Text, Units

_SATURATED = {"saturated liquid": 0.0, "saturated vapour": 1.0}
_PHRASES = {
    r"\b(?:vapor|steam|пара?)$": "vapour",
    r"\bжидкость$": "liquid",
    r"^(?:sat\.?|нас(?:ыщ)?\.|насыщенн\w+|кипящая|boiling) ?(?=vapour|liquid)": "saturated ",
}
MOST_COMPONENTS = 12


@dataclass(frozen=True)
class VapourShare:
    """The share of a saturated stream that is vapour."""

    fraction: float
    basis: str = "mass"
    """`mass`, `mol`, or nothing where the task does not say."""


@dataclass(frozen=True)
class Composition:
    """The named components of a mixture, with their fractions by mass or by mole."""

    fractions: tuple[tuple[str, float], ...]
    by_mole: bool


@dataclass(frozen=True)
class Fraction:
    """The share of one component, by mass or by mole."""

    value: float
    by_mole: bool


def fraction(typed: object) -> Fraction:
    """Read a share in mass% or mol%."""
    share = split_share(str(typed))
    if not share or not share[1]:
        raise TaskError(
            Text(
                'Cannot read “{typed}”. Write it in mass% or mol%, like "{example}".',
                typed=str(typed),
                example="10 mass%",
            )
        )
    require_real(share[0], "dimensionless", str(typed), "10 mass%")
    return Fraction(share[0], share[1] == "mol")


def _state(typed: object) -> float | VapourShare:
    words = " ".join(str(typed).casefold().replace("ё", "е").split())
    for pattern, plain in _PHRASES.items():
        words = re.sub(pattern, plain, words)
    if words in _SATURATED:
        return VapourShare(_SATURATED[words])
    if not any(word in words for word in ("vapour", "liquid", "satur", "%")):
        return TEMPERATURE(typed)
    if words.endswith(" vapour") and (share := split_share(words.removesuffix(" vapour"))):
        require_real(share[0], "dimensionless", str(typed), "30 mass% vapour")
        return VapourShare(*share)
    raise TaskError(
        Text(
            'Cannot read “{typed}”. Write a temperature, "saturated liquid", "saturated vapour", '
            'or a share such as "30 mass% vapour".',
            typed=str(typed),
        )
    )


def _fluid(typed: object) -> str | Composition:
    if isinstance(typed, str) and len(typed) <= 120:
        return one_line(typed)
    example = '{ methanol = "7 mass%", water = "93 mass%" }'
    if not isinstance(typed, dict) or not 2 <= len(typed) <= MOST_COMPONENTS:
        raise TaskError(
            Text(
                "Give a name in quotes, or 2 to {most} components like {example}.",
                most=MOST_COMPONENTS,
                example=example,
            )
        )
    shares = {name: split_share(str(value)) for name, value in typed.items()}
    fractions = [(name, share[0]) for name, share in shares.items() if share and share[0]]
    bases = {share[1] for share in shares.values() if share}
    if len(fractions) < len(shares) or bases not in ({"mass"}, {"mol"}):
        raise TaskError(
            Text(
                "Give every component above zero, all in mass% or all in mol%, like {example}.",
                example=example,
            )
        )
    for name, share in fractions:
        require_real(share, "dimensionless", str(typed[name]), "10 mass%")
    total = sum(fraction for _, fraction in fractions)
    if abs(total - 1) > 0.002:
        raise TaskError(
            Text(
                "The components add up to {total}, not 100 %.",
                total=Amount(100 * total, Units.PERCENT),
            )
        )
    return Composition(tuple((name, x / total) for name, x in fractions), bases == {"mol"})


Content = Annotated[
    Fraction, PlainValidator(fraction), WithJsonSchema({"type": "string", "examples": ["10 mass%"]})
]
State = Annotated[
    float | VapourShare,
    PlainValidator(_state),
    WithJsonSchema({"type": "string", "examples": ["80 °C", *_SATURATED, "30 mass% vapour"]}),
]
FluidName = Annotated[
    str | Composition,
    PlainValidator(_fluid),
    WithJsonSchema(
        {
            "anyOf": [
                {"type": "string"},
                {"type": "object", "additionalProperties": {"type": "string"}},
            ]
        }
    ),
]
