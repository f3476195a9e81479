"""An empty DXF document for a sheet: its layers, styles and paper.

AutoCAD reads the definitions in the file. LibreCAD goes by names and by the header alone, so the
names here are those of its own fonts and line types.
"""

from __future__ import annotations

import ezdxf
from ezdxf.document import Drawing
from ezdxf.lldxf.const import BYLAYER

from drawings.language import Language
from drawings.paper import NARROW, Layer, Sheet
from drawings.sheet.dimensions import ARROW, OVERSHOOT, TEXT_GAP, TEXT_HEIGHT

TEXT_STYLE = "lc_opengost-br"
"""LibreCAD's GOST 2.304 font of type B. It has Cyrillic, Greek, Ø, №, dashes and powers."""
DIMENSION_STYLE = "ESKD"
_LINE_TYPES = {Layer.CENTRE: "CENTER2", Layer.HIDDEN: "DASHED2"}
_FORMATS = {(297, 420): "A3", (420, 594): "A2", (594, 841): "A1", (841, 1189): "A0"}
_PLOT_LIMITS, _CUSTOM_SCALE = 2, 16


def _add_layers(document: Drawing) -> None:
    for layer, name in _LINE_TYPES.items():
        pattern = [length * (-1) ** index for index, length in enumerate(layer.dashes)]
        document.linetypes.add(name, [sum(layer.dashes), *pattern])
    for layer in Layer:
        document.layers.add(
            layer.title,
            linetype=_LINE_TYPES[layer] if layer.dashes else "Continuous",
            lineweight=round(100 * layer.weight),
        )


def _add_styles(document: Drawing, scale: float, language: Language) -> None:
    document.styles.add(TEXT_STYLE, font="arial.ttf").dxf.width = NARROW
    document.header["$TEXTSTYLE"], document.header["$TEXTSIZE"] = TEXT_STYLE, TEXT_HEIGHT * scale
    weight = round(100 * Layer.DIMENSIONS.weight)
    style = {
        "dimscale": scale, "dimlfac": 1, "dimtxt": TEXT_HEIGHT, "dimasz": ARROW, "dimtsz": 0,
        "dimexe": OVERSHOOT, "dimexo": 0, "dimgap": TEXT_GAP, "dimtad": 1, "dimtih": 0, "dimtoh": 0,
        "dimtofl": 1, "dimdec": 0, "dimzin": 0, "dimdsep": ord(language.decimal),
        "dimtxsty": TEXT_STYLE, "dimlwd": weight, "dimlwe": weight,
        "dimclrd": BYLAYER, "dimclre": BYLAYER, "dimclrt": BYLAYER,
    }  # fmt: skip
    document.dimstyles.new(DIMENSION_STYLE, dxfattribs=style).copy_to_header(document)


def _set_paper(document: Drawing, sheet: Sheet) -> None:
    """Both the model and the layout print the whole sheet at its own size."""
    paper = (sheet.width, sheet.height)
    width, height = sheet.width * sheet.scale, sheet.height * sheet.scale
    name = _FORMATS[round(min(paper)), round(max(paper))]
    document.layouts.rename("Layout1", name)
    layout, model = document.paperspace(name), document.modelspace()
    layout.page_setup(paper, margins=(0, 0, 0, 0), scale=(1, 1), name=f"ISO_full_bleed_{name}")
    layout.add_viewport(
        (sheet.width / 2, sheet.height / 2),
        paper,
        (width / 2, height / 2),
        height,
        dxfattribs={"layer": Layer.THIN.title},
    )
    for key in (
        "plot_configuration_file", "paper_size", "paper_width", "paper_height", "plot_paper_units",
        "plot_rotation", "left_margin", "bottom_margin", "right_margin", "top_margin",
    ):  # fmt: skip
        model.dxf.set(key, layout.dxf.get(key))
    model.set_plot_type(_PLOT_LIMITS)
    model.use_standard_scale(False)
    model.print_lineweights(True)
    model.dxf.standard_scale_type = _CUSTOM_SCALE
    model.dxf.scale_numerator, model.dxf.scale_denominator = 1, sheet.scale
    model.reset_extents((0, 0, 0), (width, height, 0))
    model.reset_limits((0, 0), (width, height))
    document.set_modelspace_vport(1.05 * height, (width / 2, height / 2))
    # ezdxf copies the extents to the header only if they do not start at the origin.
    document.header["$EXTMIN"], document.header["$EXTMAX"] = (0, 0, 0), (width, height, 0)
    # LibreCAD prints at this scale, on the paper of the layout's limits.
    document.header["$PSVPSCALE"] = 1 / sheet.scale


def new_document(sheet: Sheet, language: Language) -> Drawing:
    """Return an empty DXF document with the layers, styles and paper of a sheet."""
    document = ezdxf.new("R2010", units=ezdxf.units.MM)
    document.header["$MEASUREMENT"], document.header["$LWDISPLAY"] = 1, 1
    # Dashes are scaled in the model, and the layout must not scale them again.
    document.header["$LTSCALE"], document.header["$PSLTSCALE"] = sheet.scale, 0
    _add_layers(document)
    _add_styles(document, sheet.scale, language)
    _set_paper(document, sheet)
    return document
