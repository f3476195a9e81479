"""Whether the liquids in a column stay liquid, and how well their properties are known."""

from __future__ import annotations

from designgen.basis.conditions import Notes, refuse
from designgen.families.column.separation import Separation
from designgen.properties.curves import PROPERTY_NAMES
from designgen.properties.liquid_mixing import liquid_fit
from designgen.rules import phases
from drawings.language import Amount, Text, Units

_USED = ("density", "heat_capacity", "viscosity")


def check_liquids(separation: Separation, notes: Notes) -> None:
    """Refuse a liquid that freezes at its boiling point; warn of properties that are estimates."""
    system, (top, rest) = separation.system, separation.products
    liquids = {
        Text("the distillate"): top,
        Text("the feed"): system.feed,
        Text("the bottoms"): rest,
    }
    estimates: dict[str, str] = {}
    for name, x in liquids.items():
        t, freezing = system.flash(x).temperature, system.freezing_point(x)
        if phases.below_freezing(name, freezing, t):
            needed = system.equilibrium.bubble_pressure(x, freezing + phases.NEAR_BOILING)
            fault = Text(
                "At this pressure {fluid} condenses at {temperature}, and freezes at {limit}. "
                "Raise the pressure above {needed}.",
                fluid=name,
                temperature=Amount(round(t, 1), Units.CELSIUS),
                limit=Amount(round(freezing, 1), Units.CELSIUS),
                needed=Amount(needed / 1e3, Units.KPA_ABSOLUTE),
            )
            raise refuse("operation.pressure", fault)
        fits = {key: liquid_fit(key, system.parts, system.by_mass(x), t, t) for key in _USED}
        estimates |= {PROPERTY_NAMES[key]: fit.origin for key, fit in fits.items() if fit.estimated}
    if estimates:
        notes.warnings.append(
            Text(
                "These properties of the boiling liquid are estimates ({origins}): {properties}. "
                "The hydraulics and the efficiency of the internals rest on them.",
                origins=list(dict.fromkeys(estimates.values())),
                properties=list(estimates),
            )
        )
