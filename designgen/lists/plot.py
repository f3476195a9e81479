"""The plot of a sweep."""

from __future__ import annotations

import math
import warnings
from collections.abc import Sequence
from pathlib import Path
from typing import Any

MOST_LABELS = 12


def plot_sweep(
    path: Path,
    head: Sequence[str],
    rows: Sequence[tuple[bool | None, Sequence[Any]]],
    keys: int,
    failing: str,
) -> None:
    """Draw a panel for each figure against the first key, with a line for each set of the others.

    The rows are those of the table: the keys, the verdict, the figures, and three more.
    """
    import matplotlib
    from matplotlib.figure import Figure

    figures = range(keys + 1, len(head) - 3)
    panels = [n for n in figures if any(row[n] is not None for _, row in rows)] or [keys + 1]
    lines: dict[str, list[tuple[bool | None, Sequence[Any]]]] = {}
    for passed, row in rows:
        label = "; ".join(f"{head[n]}: {row[n]}".removesuffix(".0") for n in range(1, keys))
        lines.setdefault(label, []).append((passed, row))
    with matplotlib.rc_context({"text.parse_math": False}), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph")  # a user's letter that the font lacks
        figure = Figure((8, 1 + 2.3 * len(panels)), 130, layout="constrained")
        stack = figure.subplots(len(panels), sharex=True, squeeze=False)[:, 0]
        for axes, n in zip(stack, panels, strict=True):
            for label, points in lines.items():
                xs = [row[0] for _, row in points]
                ys = [math.nan if row[n] is None else row[n] for _, row in points]
                axes.plot(xs, ys, "o-", markersize=4, label=label)
            failed = [
                (row[0], row[n]) for passed, row in rows if passed is False and row[n] is not None
            ]
            if failed:
                axes.plot(
                    *zip(*failed, strict=True), "x", color="red", markersize=10, label=failing
                )
            axes.set_title(head[n], loc="left", fontsize=10)
            axes.set_ylim(bottom=0)
            axes.grid(alpha=0.3)
        axes.set_xlabel(head[0])
        handles, labels = figure.axes[0].get_legend_handles_labels()
        if 0 < len(labels) <= MOST_LABELS:
            figure.legend(handles, labels, loc="outside lower center", fontsize=8, ncols=2)
        figure.savefig(path)
