"""Finding a file of the user's that Python would import in place of one of our packages.

This module imports none of those packages, so its message is in English only.
"""

from __future__ import annotations

import importlib.util
from pathlib import Path

_OURS = ("drawings", "geometry")
_LIBRARIES = ("chemicals", "fluids", "thermo")
"""Packages that designgen needs, and whose names an engineer might well give to a script."""


def shadowing_fault() -> str | None:
    """Return a sentence that names the file and the cure, if there is such a file."""
    root = Path(__file__).resolve().parents[1]
    for name in (*_OURS, *_LIBRARIES):
        try:
            spec = importlib.util.find_spec(name)
        except ValueError:
            continue  # the caller has put a module of its own making there, which has no file
        if spec is None or spec.origin is None:
            continue
        path = Path(spec.origin).resolve()
        is_package = spec.submodule_search_locations is not None
        if not is_package or (name in _OURS and path.parent != root / name):
            return (
                f"{path.parent if is_package else path} hides the package '{name}', which "
                "designgen needs. Rename it, or work in another folder."
            )
    return None
