"""A sheet as DXF: in model space, enlarged by its scale so that the main view is at true size."""

from __future__ import annotations

import datetime
import io
import math
import re
from pathlib import Path

import ezdxf
from ezdxf.document import Drawing
from ezdxf.enums import TextEntityAlignment
from ezdxf.layouts.base import BaseLayout
from ezdxf.layouts.layout import Modelspace

from drawings.frame import Stamp
from drawings.language import Language
from drawings.paper import NARROW, Dimension, Drawn, Fill, Label, Layer, Sheet, Shift
from drawings.sheet.dimensions import ARROW, OVERSHOOT, TEXT_HEIGHT
from geometry.figures import Polyline

STYLE = "ESKD"
LOGO = "logo.png"
"""A DXF file only refers to an image, so the caller puts this beside it."""
_ALIGNMENTS = {
    "left": TextEntityAlignment.LEFT,
    "centre": TextEntityAlignment.CENTER,
    "right": TextEntityAlignment.RIGHT,
}
_COLOURS = {
    Layer.CENTRE: 1,
    Layer.HIDDEN: 8,
    Layer.HATCH: 8,
    Layer.DIMENSIONS: 5,
    Layer.BALLOONS: 6,
}
_JULIAN_DAY_ZERO = 1721425


def literal(text: str) -> str:
    """Keep CAD programs from reading codes such as %%c, ^J and \\U+0041 in the text."""
    return re.sub(r"(%(?=[%<])|\\(?=[A-Za-z~]))", "\\1\u200c", text).replace("^", "^ ")


def _new(sheet: Sheet, language: Language) -> Drawing:
    document = ezdxf.new("R2010", units=ezdxf.units.MM)
    document.header["$MEASUREMENT"], document.header["$LWDISPLAY"] = 1, 1
    document.header["$LTSCALE"] = sheet.scale
    document.styles.add(STYLE, font="arial.ttf").dxf.width = NARROW
    for layer in Layer:
        linetype = layer.title if layer.dashes else "Continuous"
        if layer.dashes:
            pattern = [length * (-1) ** index for index, length in enumerate(layer.dashes)]
            document.linetypes.add(linetype, [sum(layer.dashes), *pattern])
        document.layers.add(
            layer.title,
            color=_COLOURS.get(layer, 7),
            linetype=linetype,
            lineweight=round(100 * layer.weight),
        )
    style = {
        "dimscale": sheet.scale, "dimlfac": 1, "dimtxt": TEXT_HEIGHT, "dimasz": ARROW,
        "dimexe": OVERSHOOT, "dimexo": 0, "dimgap": 1.2, "dimtad": 1, "dimtih": 0, "dimtoh": 0,
        "dimtofl": 1, "dimdec": 0, "dimzin": 8, "dimdsep": ord(language.decimal), "dimtxsty": STYLE,
    }  # fmt: skip
    document.dimstyles.new(STYLE, dxfattribs=style)
    document.header["$DIMSTYLE"] = STYLE
    width, height = sheet.width * sheet.scale, sheet.height * sheet.scale
    document.set_modelspace_vport(1.05 * height, (width / 2, height / 2))
    document.modelspace().reset_extents((0, 0, 0), (width, height, 0))
    document.modelspace().reset_limits((0, 0), (width, height))
    # ezdxf copies the extents to the header only if they do not start at the origin.
    document.header["$EXTMIN"] = (0, 0, 0)
    document.header["$EXTMAX"] = (width, height, 0)
    return document


def _add(layout: BaseLayout, mark: Drawn | Label | Fill) -> None:
    on = {"layer": mark.layer.title}
    if isinstance(mark, Label):
        style = {**on, "style": STYLE, "width": mark.narrowing}
        text = layout.add_text(
            literal(mark.text), height=mark.height, rotation=mark.angle, dxfattribs=style
        )
        text.set_placement(mark.at, align=_ALIGNMENTS[mark.align])
    elif isinstance(mark, Fill) and not mark.spacing and len(mark.rings[0]) == 3:
        layout.add_solid(mark.rings[0], dxfattribs=on)
    elif isinstance(mark, Fill):
        hatch = layout.add_hatch(color=256, dxfattribs=on)
        if mark.spacing:
            angle = math.radians(mark.angle)
            offset = (-mark.spacing * math.sin(angle), mark.spacing * math.cos(angle))
            hatch.set_pattern_fill(
                "_USER", color=256, pattern_type=0, definition=[[mark.angle, (0, 0), offset, []]]
            )
            hatch.dxf.pattern_angle, hatch.dxf.pattern_scale = mark.angle, mark.spacing
        for index, ring in enumerate(mark.rings):
            hatch.paths.add_polyline_path(ring, flags=0 if index else 1)
    elif isinstance(stroke := mark.stroke, Polyline):
        if len(stroke.points) == 2:
            layout.add_line(*stroke.points, dxfattribs=on)
        else:
            layout.add_lwpolyline(stroke.points, dxfattribs=on)
    elif stroke.sweep > 359.9:
        layout.add_circle(stroke.centre, stroke.radius, dxfattribs=on)
    else:
        layout.add_arc(
            stroke.centre, stroke.radius, stroke.start, stroke.start + stroke.sweep, dxfattribs=on
        )


def _add_dimension(document: Drawing, space: Modelspace, mark: Dimension) -> None:
    """A real dimension, whose picture is the one that the PDF shows."""
    style = space.add_linear_dim(
        mark.line,
        mark.first,
        mark.second,
        angle=90 * mark.vertical,
        text=mark.template,
        dimstyle=STYLE,
        override={"dimlfac": round(mark.scale, 9), "dimdec": mark.decimals},
        dxfattribs={"layer": Layer.DIMENSIONS.title},
    )
    style.commit()
    block = document.blocks.new_anonymous_block(type_char="D")
    for graphic in (*mark.graphics, mark.label):
        _add(block, graphic)
    x0, y0, x1, y1 = mark.label.box
    style.dimension.dxf.geometry = block.name
    style.dimension.dxf.text_midpoint = ((x0 + x1) / 2, (y0 + y1) / 2, 0)


def write_dxf(sheet: Sheet, stamp: Stamp, date: datetime.date, path: Path) -> None:
    # Fixed metadata keeps the clock and random identifiers out of the file.
    earlier = ezdxf.options.write_fixed_meta_data_for_testing
    ezdxf.options.write_fixed_meta_data_for_testing = True
    try:
        document = _new(sheet, stamp.language)
        stream = io.StringIO()
        space = document.modelspace()
        for mark in map(Shift(factor=sheet.scale).mark, sheet.figure.marks):
            if isinstance(mark, Dimension):
                _add_dimension(document, space, mark)
            else:
                _add(space, mark)
        if stamp.logo:
            x0, y0, x1, y1 = (sheet.scale * edge for edge in stamp.logo_box(sheet.width))
            space.add_image(
                document.add_image_def(LOGO, stamp.logo.size), (x0, y0), (x1 - x0, y1 - y0)
            )
        # Saving would register these in an order that changes from run to run.
        for name in sorted(document.entitydb.dxf_types_in_use()):
            document.classes.add_class(name)
        document.write(stream)
    finally:
        ezdxf.options.write_fixed_meta_data_for_testing = earlier
    day = f"{date.toordinal() + _JULIAN_DAY_ZERO}.0"
    text = re.sub(r"(\$TDU?(?:CREATE|UPDATE)\n 40\n)\S+", rf"\g<1>{day}", stream.getvalue())
    path.write_bytes(text.encode("utf-8"))
