"""Loading CadQuery without its viewers, solvers and DXF support, which take half of its time.

For the kernel's own process only: the blanked packages stay unusable in it.
"""

from __future__ import annotations

import importlib
import sys
from importlib.abc import Loader, MetaPathFinder
from importlib.machinery import ModuleSpec
from types import ModuleType

UNUSED = ("vtk", "vtkmodules", "ezdxf", "casadi", "nlopt")


class _Blank(ModuleType):
    """Has an empty class of every name."""

    def __getattr__(self, name: str) -> type:
        if name.startswith("__"):
            raise AttributeError(name)
        return _Anything(name, (), {})


class _Anything(type):
    def __getattr__(cls, name: str) -> type:
        if name.startswith("_"):
            raise AttributeError(name)
        return _Anything(name, (), {})


class _Blanks(MetaPathFinder, Loader):
    def find_spec(self, name: str, path: object, target: object = None) -> ModuleSpec | None:
        return ModuleSpec(name, self, is_package=True) if name.split(".")[0] in UNUSED else None

    def create_module(self, spec: ModuleSpec) -> ModuleType:
        return _Blank(spec.name)

    def exec_module(self, module: ModuleType) -> None:
        """There is nothing to run."""


def import_cadquery() -> None:
    sys.meta_path.insert(0, blanks := _Blanks())
    try:
        importlib.import_module("cadquery")
    except Exception:  # a release that uses them as it loads gets the real ones
        sys.meta_path.remove(blanks)
        for name in [n for n in sys.modules if n.split(".")[0] in ("cadquery", *UNUSED)]:
            del sys.modules[name]
        importlib.import_module("cadquery")
