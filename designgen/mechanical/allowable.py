"""The highest internal pressure at which every design check of the built parts still passes."""

from __future__ import annotations

import bisect
from collections.abc import Iterable
from dataclasses import replace

from designgen.calc.record import DESIGN
from designgen.codes.chamber import Chamber
from designgen.errors import Infeasible
from designgen.mechanical.builder import Proof
from drawings.language import Text

RESOLUTION = 0.001
"""MPa; the result is rounded down to it."""


def allowable_pressure(proofs: Iterable[Proof], chamber: Chamber) -> tuple[float, str]:
    """Return the pressure at the top, and the part and check that govern it.

    A check that fails without any pressure, as under vacuum, is left out.
    """

    def failed(proof: Proof, steps: int) -> dict[str, str]:
        try:
            c = proof(replace(chamber, design_pressure=steps * RESOLUTION))
        except Infeasible as error:
            return {"": error.faults[0]}  # past a formula's range
        checks = (k for k in c.checks if k.case == DESIGN and not k.passed)
        return {k.id: Text("{part}: {check}", part=c.title, check=k.name) for k in checks}

    top, governing = 100_000, ""
    for proof in proofs:
        anyway = failed(proof, 1).keys()

        def fails(steps: int, proof: Proof = proof, anyway: Iterable[str] = anyway) -> list[str]:
            return [why for key, why in failed(proof, steps).items() if key not in anyway]

        if fails(top):
            top = (
                bisect.bisect_left(range(top), True, lo=1, key=lambda steps: bool(fails(steps))) - 1
            )
            governing = fails(top + 1)[0]
    return round(top * RESOLUTION, 6), governing
