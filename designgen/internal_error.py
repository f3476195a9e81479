"""Telling the user about a fault of the program, as opposed to a fault of the task."""

from __future__ import annotations

import traceback
from pathlib import Path

from designgen.errors import OutputError
from designgen.version import __version__
from drawings.language import Text

_ROOT = Path(__file__).parents[1]
_PACKAGES = [_ROOT / name for name in ("designgen", "drawings", "geometry")]


class KernelFailure(OutputError):
    """The CAD kernel crashed or could not build a part. The text already asks for a report."""


def with_request(fault: str) -> Text:
    """Add to a fault the request to report it as an internal error."""
    return Text(
        "{fault} This is an internal error of designgen {version}. Please report it, with the "
        "task.",
        fault=fault,
        version=__version__,
    )


def internal_error(error: Exception) -> Text:
    """Name an unexpected exception, and the last line of this program that it passed."""
    cause = f"{type(error).__name__}: {error}".rstrip(".: ")
    for frame in reversed(traceback.extract_tb(error.__traceback__)):
        if any(map((path := Path(frame.filename)).is_relative_to, _PACKAGES)):
            cause += f" ({path.relative_to(_ROOT).as_posix()}:{frame.lineno})"
            break
    return with_request(Text("The work failed: {cause}.", cause=cause))
