"""Reading a temperature that was copied from a steam table as the saturated state that it means."""

from __future__ import annotations

from designgen.basis.conditions import refuse
from designgen.basis.fluids import Fluid
from designgen.rules import phases
from designgen.task.streams import VapourShare

Ends = dict[str, float | VapourShare]
"""The keys are `inlet` and `outlet`, as far as the task gives them."""

VAPOUR, LIQUID = VapourShare(1.0), VapourShare(0.0)


def _of_steam(is_hot: bool, ends: Ends, rounded: set[str]) -> dict[str, VapourShare]:
    """Steam that heats condenses. Steam that is heated is raised from water, or superheated."""
    if is_hot:
        return {} if ends.get("inlet") == LIQUID else {"inlet": VAPOUR, "outlet": LIQUID}
    raised = "outlet" in rounded or isinstance(ends.get("outlet"), VapourShare)
    return {"inlet": LIQUID if raised else VAPOUR, "outlet": VAPOUR}


def _of_other_fluid(is_hot: bool, ends: Ends, saturation: float) -> dict[str, VapourShare]:
    """An end is read as saturated only if, as typed, the stream would run the wrong way."""
    first, last = (VAPOUR, LIQUID) if is_hot else (LIQUID, VAPOUR)
    inlet, outlet = ends.get("inlet"), ends.get("outlet")
    if inlet == outlet:
        return {"inlet": first, "outlet": last}
    if isinstance(inlet, float) and isinstance(outlet, VapourShare):
        return {"inlet": first} if (inlet < saturation) == is_hot else {}
    if isinstance(inlet, VapourShare) and isinstance(outlet, float):
        return {"outlet": last} if (outlet > saturation) == is_hot else {}
    return {}


def saturated_ends(fluid: Fluid, ends: Ends) -> dict[str, VapourShare]:
    """Return the ends of a pure fluid whose temperatures stand for saturated vapour or liquid."""
    pure, is_hot = fluid.substance, fluid.table == "hot"
    if not pure or fluid.is_mixture or fluid.pressure >= pure.critical_pressure:
        return {}
    saturation = pure.boiling_point(fluid.pressure)
    typed = {key: state for key, state in ends.items() if isinstance(state, float)}
    rounded = {key for key, t in typed.items() if phases.is_saturated(saturation, t)}
    if pure.name != "steam":
        meant = _of_other_fluid(is_hot, ends, saturation)
        return {key: state for key, state in meant.items() if key in rounded}
    entering = typed.get("inlet") if is_hot and "inlet" not in rounded else None
    if entering is not None and (fault := phases.condensing(pure, fluid.pressure, entering)):
        raise refuse("hot.inlet", fault)
    return {key: state for key, state in _of_steam(is_hot, ends, rounded).items() if key in rounded}
