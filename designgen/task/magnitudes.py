"""The sizes that a quantity can have in real equipment.

The bounds are wide. They stop a slip of many powers of ten where it is typed, before it can
overflow a formula or stall a search.
"""

from __future__ import annotations

from designgen.errors import TaskError
from drawings.language import Text

_BOUNDS = {
    "mm": (1e-4, 2e5),
    "m**3": (1e-5, 1e5),
    "kg/s": (1e-6, 1e5),
    "m**3/s": (1e-9, 1e5),
    "mol/s": (1e-5, 1e7),
    "Pa": (1e-2, 1e9),
    "MPa": (1e-2, 1e7),
    "degC": (0.0, 3000.0),
    "K": (1e-6, 3000.0),
    "1/K": (1e-8, 1e-2),
    "s": (1e-2, 4e9),
    "m/s": (1e-4, 1e3),
    "degree": (1e-6, 3600.0),
    "dimensionless": (1e-9, 100.0),
    "kg/m**3": (1e-4, 3e4),
    "J/(kg*K)": (50.0, 1e6),
    "W/(m*K)": (1e-3, 1e4),
    "Pa*s": (1e-7, 1e6),
    "m**2/s": (1e-9, 1e3),
    "N/m": (1e-5, 10.0),
    "m**2*K/W": (1e-9, 0.1),
    "W/(m**2*K)": (10.0, 1e9),
    "mol/m**3": (1e-6, 2e5),
}
"""The least and the greatest magnitude, by the unit that the engine uses."""
_ANY_OTHER = (1e-20, 1e15)


def require_real(value: float, unit: str, typed: str, example: str) -> None:
    """Refuse a magnitude that no real equipment has. Zero and the sign are for the key to judge."""
    least, greatest = _BOUNDS.get(unit, _ANY_OTHER)
    if not abs(value) <= greatest:
        raise TaskError(
            Text(
                "“{typed}” is too large for any real equipment. Check the number and its unit; a "
                'usual value is "{example}".',
                typed=typed,
                example=example,
            )
        )
    if 0 < abs(value) < least:
        raise TaskError(
            Text(
                "“{typed}” is too small for any real equipment. Check the number and its unit; a "
                'usual value is "{example}".',
                typed=typed,
                example=example,
            )
        )
