"""Why a task gets no design."""

from __future__ import annotations

import traceback
from typing import Any, Self

from drawings.language import ENGLISH, Language, Text


class Fault(Text):
    """What is wrong with one key of a task, or with one file or column. Reads "key: message"."""

    key: str
    message: str

    def __new__(cls, key: str, message: str) -> Self:
        text = Text("{key}: {fault}", key=key, fault=message)
        fault = super().__new__(cls, text.template, **text.values)
        fault.key, fault.message = key, message
        return fault

    def __getnewargs_ex__(self) -> tuple[tuple[Any, ...], dict[str, Any]]:
        return (self.key, self.message), {}


class TaskError(ValueError):
    """Bad input, or a duty that nothing can meet. Each fault names its cause and a way out."""

    def __init__(self, *faults: str) -> None:
        super().__init__(*faults)
        self.faults = faults
        self.warnings: tuple[str, ...] = ()
        """What was found before the task was refused; one of them may be the real cause."""
        self.language: Language = ENGLISH

    def __str__(self) -> str:
        warnings = (Text("Warning: {text}", text=warning) for warning in self.warnings)
        return "\n".join(map(self.language, (*self.faults, *warnings)))


class Infeasible(TaskError):
    """One candidate cannot be built or lies outside a method's range; another may do."""

    def __init__(self, *faults: str, check_ids: tuple[str, ...] = ()) -> None:
        super().__init__(*faults)
        self.check_ids = check_ids
        """The ids of the failed checks that the faults name, if they name any."""

    @property
    def cause(self) -> object:
        """What refusals of one kind share: their checks' ids, or else the line that raised them."""
        frames = traceback.walk_tb(self.__traceback__)
        return self.check_ids or [(frame.f_code.co_filename, line) for frame, line in frames][-1]


class OutputError(OSError):
    """The package could not be made or written; an earlier one is untouched."""
