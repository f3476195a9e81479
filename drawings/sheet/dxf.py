"""A sheet as DXF: in model space, enlarged by its scale so that the main view is at true size."""

from __future__ import annotations

import datetime
import io
import re
from pathlib import Path

import ezdxf

from drawings.frame import Stamp
from drawings.paper import Dimension, Sheet, Shift
from drawings.sheet.dxf_dimensions import add_dimension
from drawings.sheet.dxf_marks import add_mark
from drawings.sheet.dxf_setup import new_document

LOGO = "logo.png"
"""A DXF file only refers to an image, so the caller puts this beside it."""
_JULIAN_DAY_ZERO = 1721425


def write_dxf(sheet: Sheet, stamp: Stamp, date: datetime.date, path: Path) -> None:
    """Write a sheet as a DXF file, whose bytes depend only on its content and date."""
    # Fixed metadata keeps the clock and random identifiers out of the file.
    earlier = ezdxf.options.write_fixed_meta_data_for_testing
    ezdxf.options.write_fixed_meta_data_for_testing = True
    try:
        document = new_document(sheet, stamp.language)
        stream = io.StringIO()
        space = document.modelspace()
        for mark in map(Shift(factor=sheet.scale).mark, sheet.figure.marks):
            if isinstance(mark, Dimension):
                add_dimension(document, mark, sheet.scale)
            else:
                add_mark(space, mark, sheet.scale)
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
