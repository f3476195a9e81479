"""Advice that works: changes to a refused task, offered only after they have given a design."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from typing import Any, Generic, TypeVar

from pydantic import ValidationError

from designgen.errors import Infeasible, TaskError
from designgen.task.declaring import read_key
from designgen.task.keys import path_of
from designgen.task.model import Task
from drawings.language import Text

T = TypeVar("T", bound=Task)
U = TypeVar("U")


@dataclass(frozen=True)
class Cure:
    """A set of changes to a refused task that may let it pass."""

    changes: Mapping[str, object] = field(default_factory=dict)
    """Each key maps to its new value as a task writes it, or to None to leave the key out."""
    units: int = 1
    """This many equal units then share the duty."""

    def completed(self, keys: Iterable[str], chosen: Mapping[str, object]) -> Cure:
        """Return the cure with `keys` freed too, and each free key set to its `chosen` value."""
        changes = {**dict.fromkeys(keys), **self.changes}
        return Cure({k: chosen.get(k) if v is None else v for k, v in changes.items()}, self.units)

    @property
    def advice(self) -> Text:
        changes = [
            Text("without {key}", key=key) if value is None else assignment(key, value)
            for key, value in self.changes.items()
        ]
        if self.units == 1:
            return Text("This would pass: {changes}.", changes=changes)
        return Text(
            "Split the duty among {count} equal units. This would pass: {changes}.",
            count=self.units,
            changes=changes,
        )


class Curable(Infeasible, Generic[U]):
    """A refusal that can search for its cure. That takes time, so it is done only on request."""

    def __init__(self, *faults: str, cure: Callable[[], tuple[Cure, U] | None]) -> None:
        super().__init__(*faults)
        self.cure = cure


def assignment(key: str, value: object) -> str:
    """Return a key with its value, as the user is to type it."""
    typed = str(value).lower() if isinstance(value, bool) else str(value)
    return Text("{key} = {value}", key=key, value=typed)


def share_of(whole: float, units: int) -> str:
    """Return one unit's share, rounded up to four digits so that the sum does not fall short."""
    step = 10.0 ** (math.floor(math.log10(whole / units)) - 3)
    return f"{math.ceil(whole / units / step - 1e-6) * step:g}"


def _with_key(table: Any, path: list[str | int], typed: object) -> Any:
    step, *rest = path
    if isinstance(step, int):
        return (*table[: step - 1], _with_key(table[step - 1], rest, typed), *table[step:])
    if rest:
        return table.model_copy(update={step: _with_key(getattr(table, step), rest, typed)})
    if typed is not None:
        try:
            typed = read_key(type(table), step, typed)
        except ValidationError as error:
            raise TaskError(*(fault["msg"] for fault in error.errors())) from error
    return table.model_copy(update={step: typed})


def changed(task: T, changes: Mapping[str, object]) -> T:
    """Return the task with the changes, each read as if the user had typed it.

    Raises `TaskError` for a value that its key does not take.
    """
    for key, typed in changes.items():
        task = _with_key(task, path_of(key), typed)
    return task


def first_cure(task: T, cures: Iterable[Cure], solve: Callable[[T], U]) -> tuple[Cure, U] | None:
    """Return the first cure that gives a design, with that design."""
    for cure in cures:
        try:
            return cure, solve(changed(task, cure.changes))
        except TaskError:
            continue  # the refusal names the fault of the task as it was given
    return None
