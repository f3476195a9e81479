"""The advice of a section in which several checks may fail."""

from __future__ import annotations

from drawings.language import Text


def advising(earlier: str, change: str) -> str:
    """Add a change of the task to the `earlier` advice, so that one sentence mends every failure.

    Earlier advice that offers no change is kept, since its failure would remain.
    """
    if not earlier:
        return Text("This would pass: {changes}.", changes=change)
    if isinstance(earlier, Text) and "changes" in earlier.values:
        return Text(earlier.template, changes=[earlier.values["changes"], change])
    return earlier
