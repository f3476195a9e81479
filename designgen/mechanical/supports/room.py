"""Room on a shell for the supports and the lifting lugs that a task places."""

from __future__ import annotations

import math
from collections.abc import Iterable

from designgen.errors import Fault, Infeasible
from designgen.mechanical.nozzle_layout import KeepOut, Surface
from drawings.language import Amount, Text, Units


def require_free(
    surface: Surface, key: str, patches: Iterable[KeepOut], hangs: bool = False
) -> None:
    """Refuse patches that a key puts off the shell, or on something that is already there.

    The key measures from the far seam of a shell that `hangs`.
    """
    for patch in patches:
        first, last = (patch.half_length + max(reach, 0.0) for reach in surface.studs)
        z = surface.shell.length - patch.z if hangs else patch.z
        first, last = (last, first) if hangs else (first, last)
        at = Amount(round(z), Units.MM)
        if not first <= z <= surface.shell.length - last:
            fault = Text(
                "At {position} there is no room for the {name}; the shell has room from {low} to "
                "{high}.",
                position=at,
                name=patch.name,
                low=Amount(math.ceil(first), Units.MM),
                high=Amount(math.floor(surface.shell.length - last), Units.MM),
            )
            raise Infeasible(Fault(key, fault))
        for other in surface.taken:
            if not other.is_inside and other.meets(patch):
                fault = Text(
                    "At {position} the {name} would clash with: {other}. Move one of them, so "
                    "that their middles are at least {apart} apart.",
                    position=at,
                    name=patch.name,
                    other=other.name,
                    apart=Amount(math.ceil(patch.half_length + other.half_length), Units.MM),
                )
                raise Infeasible(Fault(key, fault))
