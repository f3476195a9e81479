"""The range in which a distillation column can be run. Pressures are in Pa abs."""

from __future__ import annotations

from drawings.language import Amount, Text, Units

VACUUM = 95e3
"""Below this pressure at its top, a column is under vacuum to keep its bottoms cool."""
LEAST_DROP_LIMIT = 3e3
"""Pa: even a short bed of rings loses about this much."""
LEAST_FLOODING = 0.2
"""Of flooding. No tray or packing turns down further, and their efficiency is not known there."""


def drop_limit(top: float) -> float | None:
    """Return the most that a vacuum column may lose: as much as the pressure at its `top`.

    Twice the pressure boils the bottoms 15 to 20 K hotter, and any more undoes the vacuum.
    """
    return max(top, LEAST_DROP_LIMIT) if top < VACUUM else None


def high_drop(top: float, drop: float, bottoms: float) -> Text | None:
    """Warn of a drop past the usual limit. `bottoms` is their temperature, in °C."""
    if drop <= (drop_limit(top) or top):
        return None
    return Text(
        "The column loses {drop}, {percent} of the pressure at its top, so the bottoms boil at "
        "{bottoms}: confirm that they bear it. The stages are counted at one mean pressure.",
        drop=Amount(round(drop / 1e3, 1), Units.KPA_DIFFERENCE),
        percent=Amount(round(100 * drop / top), Units.PERCENT),
        bottoms=Amount(round(bottoms), Units.CELSIUS),
    )


def low_load(flooding: float) -> Text | None:
    """Warn if the busiest section of a column runs at too low a share of `flooding`."""
    if flooding >= LEAST_FLOODING:
        return None
    return Text(
        "The column runs at only {percent} of flooding, far below its working range, which starts "
        "at {least}. Expect a much poorer separation than is calculated.",
        percent=Amount(round(100 * flooding, 1), Units.PERCENT),
        least=Amount(100 * LEAST_FLOODING, Units.PERCENT),
    )
