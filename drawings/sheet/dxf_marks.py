"""Lines, text and hatching as DXF entities."""

from __future__ import annotations

import cmath
import itertools
import math
import re
from collections.abc import Iterator
from dataclasses import replace
from functools import cache

import shapely
from ezdxf.enums import TextEntityAlignment
from ezdxf.layouts.base import BaseLayout
from ezdxf.lldxf.const import BYLAYER
from ezdxf.math import Vec2
from shapely.ops import substring

from drawings.paper import NARROW, Drawn, Fill, Label, Layer
from drawings.sheet.dxf_setup import TEXT_STYLE
from geometry.figures import CircularArc, Polyline

_SIDE_BEARING = 0.1
"""The blank beside a letter of the PDF's font, as a share of its height."""
_INSIDE_A_CODE = re.compile(r"(?<=%)(?=[%<])|(?<=\\)(?=[P~]|[UuMm]\+)|(?<=\{)(?=\\)")
"""Between the first two characters of what a CAD program would take for a code, such as %%c."""
_PATTERN_ANGLE, _PATTERN_SPACING = 45.0, math.sqrt(2)
"""Of LibreCAD's own ANSI31, which it draws in place of the lines that the file defines."""
_SMALL_CIRCLE = 10.0
"""A radius on paper. LibreCAD gives any circle fine dashes, so a larger one is drawn as arcs."""


def pen_for(height: float) -> int:
    """Return the line weight, in 0.01 mm, of stroked letters of this height on paper."""
    return 25 if height < 3.2 else 35 if height < 5 else 50


@cache
def _in_degrees_and_radians(degrees: float) -> float:
    """A number that turns a hatch alike in either unit: LibreCAD reads DXF's degrees as radians."""
    alike = (math.radians(degrees) + half_turns * math.pi for half_turns in range(1000))
    return min(alike, key=lambda angle: abs(math.remainder(angle - degrees, 180)))


def _pieces(label: Label) -> Iterator[tuple[str, float, float]]:
    """The words, and where they start and end along the baseline, from the label's point.

    They are cut inside each code, because no way to escape one works in every CAD program.
    """

    def width(text: str) -> float:
        return replace(label, text=text).width

    reached = -label.lead
    for piece in _INSIDE_A_CODE.split(label.text):
        if words := piece.strip():
            end = reached + width(piece.rstrip())
            yield words, end - width(words), end
        reached += width(piece)


def _add_label(layout: BaseLayout, label: Label, scale: float) -> None:
    """Fitted between two points, so that it is as long as in the PDF in whatever font."""
    style = {
        "layer": label.layer.title,
        "style": TEXT_STYLE,
        "lineweight": pen_for(round(label.height / scale, 3)),
    }
    at, way = complex(*label.at), cmath.rect(1, math.radians(label.angle))
    bearing = _SIDE_BEARING * label.height * label.narrowing
    for words, start, end in _pieces(label):
        # LibreCAD's fonts have only the plain space, and DXF writes a caret with a space after it.
        written = re.sub(r"\s", " ", words).replace("^", "^ ")
        text = layout.add_text(written, height=label.height, rotation=label.angle, dxfattribs=style)
        first, last = (
            Vec2(p.real, p.imag) for p in (at + way * (start + bearing), at + way * (end - bearing))
        )
        if len(words) > 2:
            text.dxf.width = label.narrowing
            text.set_placement(first, last, TextEntityAlignment.FIT)
        else:
            # Stretching or narrowing spoils a letter or two in LibreCAD.
            text.dxf.width = label.narrowing / NARROW
            text.set_placement(first.lerp(last), align=TextEntityAlignment.CENTER)


def _add_fill(layout: BaseLayout, fill: Fill) -> None:
    on = {"layer": fill.layer.title}
    if not fill.spacing and len(fill.rings[0]) == 3:
        layout.add_solid(fill.rings[0], dxfattribs=on)
        return
    hatch = layout.add_hatch(color=BYLAYER, dxfattribs=on)
    if fill.spacing:
        step = cmath.rect(fill.spacing, math.radians(fill.angle + 90))
        lines = [[fill.angle, (0, 0), (step.real, step.imag), []]]
        hatch.set_pattern_fill("ANSI31", color=BYLAYER, definition=lines)
        hatch.dxf.pattern_angle = _in_degrees_and_radians(fill.angle - _PATTERN_ANGLE)
        hatch.dxf.pattern_scale = fill.spacing / _PATTERN_SPACING
    for index, ring in enumerate(fill.rings):
        hatch.paths.add_polyline_path(ring, flags=0 if index else 1)


def _dashes(line: Polyline, pattern: list[float]) -> Iterator[list[tuple[float, ...]]]:
    """The points of each dash. `pattern` holds the lengths of dashes and gaps in turn."""
    path, start = shapely.LineString(line.points), 0.0
    for dash, gap in itertools.cycle(zip(pattern[::2], pattern[1::2], strict=True)):
        if start >= path.length - 1e-6:
            return
        yield list(substring(path, start, start + dash).coords)
        start += dash + gap


def _add_polyline(layout: BaseLayout, line: Polyline, layer: Layer, scale: float) -> None:
    on = {"layer": layer.title}
    if len(line.points) == 2:
        layout.add_line(*line.points, dxfattribs=on)
    elif layer.dashes:
        # LibreCAD begins the pattern anew at each vertex, which makes a curve solid.
        for dash in _dashes(line, [length * scale for length in layer.dashes]):
            layout.add_lwpolyline(dash, dxfattribs={**on, "linetype": "Continuous"})
    else:
        layout.add_lwpolyline(line.points, dxfattribs=on)


def _add_arc(layout: BaseLayout, arc: CircularArc, layer: Layer, scale: float) -> None:
    on = {"layer": layer.title}
    if arc.sweep <= 359.9:
        layout.add_arc(arc.centre, arc.radius, arc.start, arc.start + arc.sweep, dxfattribs=on)
    elif layer.dashes and arc.radius > _SMALL_CIRCLE * scale:
        for start in (0, 180):
            layout.add_arc(arc.centre, arc.radius, start, start + 180, dxfattribs=on)
    else:
        layout.add_circle(arc.centre, arc.radius, dxfattribs=on)


def add_mark(layout: BaseLayout, mark: Drawn | Label | Fill, scale: float) -> None:
    """Add a mark that is already enlarged by the sheet's `scale`."""
    if isinstance(mark, Label):
        _add_label(layout, mark, scale)
    elif isinstance(mark, Fill):
        _add_fill(layout, mark)
    elif isinstance(mark.stroke, Polyline):
        _add_polyline(layout, mark.stroke, mark.layer, scale)
    else:
        _add_arc(layout, mark.stroke, mark.layer, scale)
