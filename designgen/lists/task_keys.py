"""What a list needs to know about the keys of all kinds of task."""

from __future__ import annotations

import re
from collections.abc import Mapping
from functools import cache, lru_cache
from typing import Any

from pydantic import TypeAdapter, ValidationError
from pydantic.fields import FieldInfo

from designgen.task.keys import path_of, tables_in, walk
from designgen.task.reading import KINDS, task_model

MIXTURES = ("fluid", "distillate", "bottoms")
"""Keys whose own keys are the names of fluids."""


@cache
def fields_of(kind: str = "") -> Mapping[str, FieldInfo]:
    """Return the fields of one kind of task, or of all kinds, by their dotted keys."""
    kinds = (kind,) if kind in KINDS else KINDS
    return {key: field for each in kinds for key, field in walk(task_model(each))}


def _steps(key: str) -> list[str]:
    return [step for step in path_of(key) if isinstance(step, str)]


def is_component(key: str) -> bool:
    """Tell whether a key names a component of a mixture, as `feed.fluid.benzene` does."""
    steps = _steps(key)
    return len(steps) == 3 and steps[1] in MIXTURES


def _field(key: str) -> FieldInfo | None:
    return fields_of().get(".".join(_steps(key)))


def is_key(key: str) -> bool:
    """Tell whether a task has this key. `material` alone stands for `construction.material`."""
    whole = ".".join(_steps(key)[:2]) if is_component(key) else key
    return key != "material" and _field(whole) is not None


@lru_cache(maxsize=1000)
def is_table(key: str) -> bool:
    """Tell whether a key holds a table."""
    field = _field(key)
    return bool(field and tables_in(field.annotation))


@lru_cache(maxsize=1000)
def _quantity_reader(key: str) -> TypeAdapter[Any] | None:
    if not (field := _field(key)) or is_table(key):
        return None
    reader = TypeAdapter[Any](field.rebuild_annotation())
    # The schema gives an example of every quantity, and of nothing else.
    return reader if "examples" in str(reader.json_schema()) else None


def is_quantity(key: str) -> bool:
    """Tell whether a key takes a number with a unit."""
    return is_component(key) or _quantity_reader(key) is not None


@lru_cache(maxsize=1000)
def size_of_unit(key: str, unit: str) -> object | None:
    """Return what one of this unit means for the key, or None if the key does not take it."""
    if is_component(key):
        return unit if "%" in unit else None
    if reader := _quantity_reader(key):
        # A pressure's unit is still a unit without its abs or g.
        for typed in (f"1 {unit}", f"1 {unit} g"):
            try:
                size: object = reader.validate_python(typed)
            except ValidationError:
                continue
            return size
    return None


def is_unit_of(key: str, unit: str) -> bool:
    """Tell whether a key takes a unit. The `000 kg/h` of `1 000 kg/h` is none."""
    return not re.match(r"(?!1/)[\d.,]", unit) and size_of_unit(key, unit) is not None
