"""What a family asks the mechanical designer to stand a vessel on, and to lift it by."""

from __future__ import annotations

from dataclasses import dataclass

Spread = tuple[float, float, float]
"""A mass that is spread evenly along the axis: from, to, and kg."""


@dataclass(frozen=True)
class Saddles:
    """Two saddles under a horizontal vessel."""

    growth: float = 0.0
    """The mm by which something else than the shell, such as the tubes, moves them apart."""


@dataclass(frozen=True)
class Lugs:
    """Lugs on a vertical vessel; on its jacket, if it has one."""

    count: int = 4
    on_legs: bool = False
    height: float = 0.6
    """Where they are wanted if they have no legs, as a share of the shell's height."""
    turn: float = 0.0
    """The angle of the first."""
    carried: tuple[float, float] = (0.0, 0.0)
    """The kg of piping that they also bear, in service and flooded."""


@dataclass(frozen=True)
class Site:
    """The place where a vessel stands."""

    wind: float
    """The wind's pressure, in Pa."""
    intensity: int
    """The intensity of the earthquake, on the MSK-64 scale."""
    concrete: float
    """The bearing stress that the foundation allows, in MPa."""


@dataclass(frozen=True)
class SkirtSupport:
    """A skirt under a vertical vessel, whose bottom nozzle is piped out through it."""

    site: Site
    insulation: float
    internals: tuple[Spread, ...] = ()
    """Where the mass of the attachments lies."""
    holdups: tuple[Spread, ...] = ()
    """The liquid that is held above the level."""
    platforms: tuple[float, ...] = ()
    height: float | None = None
    thickness: float | None = None


@dataclass(frozen=True)
class Lifting:
    """Two lifting lugs on the main shell."""

    is_required: bool = False
    """Otherwise a light vessel has none, and nor has one that no wall lets carry them."""


@dataclass(frozen=True)
class OutsideLoads:
    """Loads in N and N·mm on the top of the shell that is supported. The force pulls upwards."""

    force: float = 0.0
    moment: float = 0.0
    shear: float = 0.0
