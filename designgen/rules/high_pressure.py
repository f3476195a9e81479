"""Where an exchanger should hold a high pressure. The rules are common practice, of no standard."""

from __future__ import annotations

from collections.abc import Iterator

from designgen.rules.operability import MUCH_HIGHER_RATIO, Objection, Service, Tubes
from drawings.language import Text

HIGH_PRESSURE = 6.3e6
"""Pa, absolute. Above it no body flange is standard, and each is a forging made to measure."""


def pressure_objections(in_tubes: Service, in_shell: Service, tubes: Tubes) -> Iterator[Objection]:
    """Yield what speaks against holding these pressures on these sides.

    A double pipe has no body flanges, and a stream that boils has no choice of side or of type.
    """
    if tubes == "wide bends" or "boiling" in (in_tubes.phase, in_shell.phase):
        return
    if in_shell.pressure > max(HIGH_PRESSURE, MUCH_HIGHER_RATIO * in_tubes.pressure):
        yield Objection(
            Text(
                "The stream in the shell ({fluid}) has by far the higher pressure, so the whole "
                "shell is a high-pressure vessel.",
                fluid=in_shell.fluid,
            ),
            Text("Plan for the inspection of the shell's thick welds."),
        )
    if tubes == "straight" and in_tubes.pressure > HIGH_PRESSURE:
        yield Objection(
            Text(
                "The stream in the tubes ({fluid}) is at a high pressure. Straight tubes need two "
                "tubesheets and two bolted closures for it, where U-tubes need one.",
                fluid=in_tubes.fluid,
            ),
            Text("Check both closures for leaks after each start."),
        )
