"""What the maker and the user of an effect must be told."""

from __future__ import annotations

from collections.abc import Iterator

from designgen.families.evaporator.basis import DesignBasis
from designgen.families.evaporator.liquor import liquor_warnings
from designgen.families.evaporator.unit import Unit
from designgen.families.wording import (
    BOLT_HOLES,
    FILLET_WELDS,
    LIFT_VERTICAL,
    NOT_CHECKED,
    insulate_on_site,
    welding_requirements,
)
from designgen.mechanical.supports.lifting_lugs import NO_LIFTING_LUGS
from designgen.properties.solutions import HYGROSCOPIC
from drawings.language import Amount, Text, Units


def warnings(basis: DesignBasis, unit: Unit) -> Iterator[str]:
    heating, solution = unit.effect.heating, basis.duty.solution
    x, solute = heating.concentration, solution.solute
    if x > 0.9 * solution.solubility(heating.boiling) and not heating.tubing.forced:
        yield Text(
            "The solution boils within a tenth of saturation, and may salt up the tubes. Forced "
            "circulation resists that."
        )
    if x > solution.solubility(20.0):
        crystals = next(
            t for t in range(20, 300) if solution.solubility(t) >= x or t > heating.boiling
        )
        yield Text(
            "The solution crystallises below {temperature}. Trace its lines, and drain it hot.",
            temperature=Amount(crystals, Units.CELSIUS),
        )
    yield from liquor_warnings(unit.effect)
    if not solution.heats and (heating.rise > 10 or (solute and solute.formula in HYGROSCOPIC)):
        yield Text(
            "There are no data for the heat of concentration, which may add some per cent to the "
            "steam. Give `solution.heat_of_concentration`."
        )


def requirements(unit: Unit, insulation: float) -> tuple[str, ...]:
    heating, chambers = unit.effect.heating, unit.chambers
    lines = [
        *welding_requirements(heating.basis.metal),
        Text(
            "Hydrotest upright, one space at a time: the steam space at {steam}, and the solution "
            "space at {body}.",
            steam=Amount(chambers.steam.test_pressure, Units.MPA_GAUGE_UNMARKED),
            body=Amount(chambers.body.test_pressure, Units.MPA_GAUGE_UNMARKED),
        ),
        Text(
            "Weld the tubes to the tubesheets, then expand them over {length}.",
            length=Amount(unit.calandria.bundle.expanded_length, Units.MM),
        ),
        Text(
            "Tie the mist eliminator to its seat, in pieces that pass the manhole. Drill the seat "
            "to drain."
        ),
        FILLET_WELDS,
        BOLT_HOLES,
    ]
    if heating.tubing.type == "suspended-chamber":
        lines.append(
            Text(
                "The chamber rests freely on four brackets at 45°; one is brought into the "
                "section. Weld its two pipes last, and cut them to lift it out. Vent the "
                "condensate line."
            )
        )
    if heating.tubing.forced:
        lines.append(
            Text(
                "The pump is an envelope: it needs {flow} at a head of {head}, and a base of its "
                "own.",
                flow=Amount(round(unit.results["pump_flow_m3_h"]), Units.M3_PER_H),
                head=Amount(round(unit.results["pump_head_m"], 1), Units.M),
            )
        )
    if unit.design.has_lifting_lugs:
        lines.append(
            Text("Lift the separator empty, without the heater and the loop.")
            if heating.tubing.forced
            else LIFT_VERTICAL
        )
    if insulation:
        lines.append(insulate_on_site(insulation))
    return tuple(lines)


def not_checked(unit: Unit) -> tuple[str, ...]:
    tubing = unit.effect.heating.tubing
    lines = [
        *NOT_CHECKED,
        Text("Foaming, scaling and the salt that the vapour carries over"),
        Text(
            "The condenser, the vacuum pump, the traps and the lines between the effects are not "
            "modelled"
        ),
        Text("Vibration of the tubes; the strength of the mist eliminator's seat"),
    ]
    if not unit.design.has_lifting_lugs:
        lines.append(NO_LIFTING_LUGS)
    if tubing.forced:
        lines.append(Text("Cavitation in the pump; the pump's mass is an allowance"))
    else:
        lines.append(
            Text("The rate of natural circulation: the return passage is proportioned by rule")
        )
    if tubing.type != "central-downcomer":
        lines.append(Text("Thermal expansion of the pipes"))
    return tuple(lines)
