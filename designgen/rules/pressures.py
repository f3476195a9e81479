"""The pressures that a space meets outside its duty: shut in and warmed, or shut in and cooled.

Pressures are in Pa abs unless a name says otherwise, and temperatures in °C.
"""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import dataclass

from designgen.properties.curves import KELVIN

ATMOSPHERE = 101_325.0
FULL_VACUUM = 0.1
"""MPa."""
BREAKER_VACUUM = 0.00025
"""MPa at which the lightest usual vacuum breaker, a tank's breather valve, opens."""
AMBIENT = 20.0
SHUT_IN, SHUT_IN_UNINSULATED = 40.0, 50.0
"""What a liquid warms to when it is shut in; the second is for a store in the sun."""
RELIEF_MARGIN = 1.1
"""Design pressure over the highest in service, so that the relief valve stays shut."""
LEAST_MARGIN = 0.2
"""MPa by which the design pressure exceeds the working one, however low that is."""
SLIGHT_VACUUM = 0.1
"""Share of an atmosphere that a cushion of gas may lose without a design for vacuum."""


@dataclass(frozen=True)
class Volatility:
    """The boiling line of a liquid."""

    vapour_pressure: Callable[[float], float]
    melting_point: float
    critical_temperature: float

    def exceeds(self, temperature: float, gauge: float) -> bool:
        """Tell whether the liquid's vapour pressure at a temperature exceeds one in MPa g."""
        hot = max(temperature, self.melting_point + 1)
        if hot >= self.critical_temperature:
            return True
        return self.vapour_pressure(hot) > 1e6 * gauge + ATMOSPHERE


@dataclass(frozen=True)
class ShutIn:
    """A liquid at the highest temperature that it can reach."""

    temperature: float
    pressure: float
    """The vapour pressure that the design must cover."""
    boils_off: bool = False
    """Whether it would pass its critical point, so that no design pressure can hold it."""


def shut_in(liquid: Volatility, working: float, reached: float) -> ShutIn:
    """Return the state of a liquid that warms from its `working` temperature to `reached`.

    A liquid that would pass its critical point must be relieved. If it is stored without
    refrigeration, as carbon dioxide may be, the design still covers its critical pressure.
    """
    reached = max(reached, working, liquid.melting_point + 1)
    if reached < liquid.critical_temperature:
        return ShutIn(reached, liquid.vapour_pressure(reached))
    held = liquid.critical_temperature - 0.5
    held = held if working >= 0 else min(working, held)
    return ShutIn(held, liquid.vapour_pressure(held), boils_off=True)


def usual_design_pressure(working: float, vapour_pressure: float = 0.0) -> float:
    """Return the design pressure in MPa g, rounded up to 0.05 MPa."""
    working, shut = (max(p - ATMOSPHERE, 0.0) / 1e6 for p in (working, vapour_pressure))
    needed = max(RELIEF_MARGIN * working, working + LEAST_MARGIN, RELIEF_MARGIN * shut)
    return math.ceil(needed * 20 - 1e-6) / 20


def shutdown_vacuum(
    pressure: float, temperature: float, vapour_share: float, cooled: float, ambient: float
) -> float:
    """Return the external pressure in MPa for a space that is shut in and cools to `ambient`.

    The `vapour_share` of its pressure is that of a vapour, whose pressure falls to `cooled`. The
    rest is a gas, which only contracts. Where the gas is the lesser part, it is not relied on.
    """
    gas = (1 - vapour_share) * pressure * (ambient + KELVIN) / (temperature + KELVIN)
    left = gas + min(cooled, vapour_share * pressure)
    if cooled >= vapour_share * pressure or left >= ATMOSPHERE:
        return 0.0
    if vapour_share >= 0.5:
        return FULL_VACUUM
    lost = ATMOSPHERE - left
    return (
        min(math.ceil(lost / 1e4) / 100, FULL_VACUUM) if lost > SLIGHT_VACUUM * ATMOSPHERE else 0.0
    )
