"""Finding each part, nozzle and check of one revision in another, whatever its number or mark."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Callable, Hashable, Mapping, Sequence
from dataclasses import dataclass
from functools import cache
from typing import Generic, TypeVar

from designgen.comparison.revision import CheckEntry, NozzleEntry, PartEntry
from designgen.languages import language

T = TypeVar("T")

Likeness = Callable[[T], Hashable]
"""Two entries are the same thing if this gives both one value, other than None."""


@dataclass(frozen=True)
class Pairing(Generic[T]):
    """The entries that both revisions have, and those that only one has."""

    pairs: list[tuple[T, T]]
    removed: list[T]
    added: list[T]


def _paired(
    old: Sequence[T],
    new: Sequence[T],
    likenesses: Sequence[Likeness[T]],
    distance: Callable[[T, T], float] = lambda old, new: 0.0,
) -> Pairing[T]:
    """Pair by each likeness in turn. Among entries that are alike, the nearest pair first."""
    found: dict[int, int] = {}
    taken: set[int] = set()
    for likeness in likenesses:
        alike = defaultdict(list)
        for i, entry in enumerate(old):
            if i not in taken and (key := likeness(entry)) is not None:
                alike[key].append(i)
        options = (
            (distance(old[i], entry), j, i)
            for j, entry in enumerate(new)
            if j not in found
            for i in alike.get(likeness(entry), ())
        )
        for _, j, i in sorted(options):
            if j not in found and i not in taken:
                found[j] = i
                taken.add(i)
    return Pairing(
        [(old[found[j]], new[j]) for j in sorted(found)],
        [entry for i, entry in enumerate(old) if i not in taken],
        [entry for j, entry in enumerate(new) if j not in found],
    )


@cache
def _russian(name: str) -> str:
    """Return a name in Russian, in which the revisions of both languages can be compared."""
    return (language("ru").catalogue or {}).get(name, name)


def _unlikeness(old: PartEntry, new: PartEntry) -> float:
    sizes = ((a, new.dimensions_mm.get(key, a)) for key, a in old.dimensions_mm.items())
    return sum(abs(a - b) / max(abs(a), abs(b), 1.0) for a, b in sizes) + 0.01 * (
        (old.quantity != new.quantity) + (old.material != new.material)
    )


def paired_parts(old: Sequence[PartEntry], new: Sequence[PartEntry]) -> Pairing[PartEntry]:
    """Pair parts by their names and sizes. A part that was only renamed has the same sizes."""
    likenesses: list[Likeness[PartEntry]] = [
        lambda p: (p.type, _russian(p.name)),
        lambda p: _russian(p.name),
        lambda p: (p.type, p.quantity, *sorted(p.dimensions_mm.items())),
    ]
    return _paired(old, new, likenesses, _unlikeness)


def paired_nozzles(old: Sequence[NozzleEntry], new: Sequence[NozzleEntry]) -> Pairing[NozzleEntry]:
    """Pair nozzles by what they serve, or else by where they stand."""
    likenesses: list[Likeness[NozzleEntry]] = [
        lambda n: (n.role, n.space) if n.role else None,
        lambda n: (_russian(n.service), n.space),
        lambda n: _russian(n.service),
        lambda n: (n.dn, *map(round, n.root_mm)),
    ]
    return _paired(
        old, new, likenesses, lambda a, b: math.dist(a.root_mm, b.root_mm) + 10 * abs(a.dn - b.dn)
    )


def paired_checks(
    old: Sequence[CheckEntry], new: Sequence[CheckEntry], items: Mapping[int, int]
) -> Pairing[CheckEntry]:
    """Pair checks by their rule, part and case. `items` gives the new numbers of the old parts."""
    renumbered = [k.model_copy(update={"item": k.item and items.get(k.item, -1)}) for k in old]
    likenesses: list[Likeness[CheckEntry]] = [
        lambda k: (k.item, _russian(k.section), _russian(k.name), k.case),
        lambda k: (k.item, _russian(k.section), k.id, k.case) if k.id else None,
        lambda k: (_russian(k.section), _russian(k.name), k.case),
        lambda k: (k.item, k.id, k.case) if k.id else None,
        lambda k: (k.item, _russian(k.name), k.case) if k.item else None,
    ]
    return _paired(renumbered, new, likenesses)
