"""What a design's title blocks say."""

from __future__ import annotations

import datetime
import io

from PIL import Image

from designgen.design import Design
from drawings.frame import Stamp
from drawings.language import Text


def task_image(design: Design, key: str) -> Image.Image | None:
    """Return the task's logo or seal, if it has one."""
    return Image.open(io.BytesIO(design.images[key])) if key in design.images else None


def stamp_for(design: Design) -> Stamp:
    """Return what the title blocks of a design say."""
    document = design.document

    def dated(day: datetime.date) -> str:
        return f"{day:%d.%m.%y}" if document.language == "ru" else day.isoformat()

    return Stamp(
        design.language,
        document.number,
        " ".join(filter(None, [document.title, document.tag])),
        document.revision,
        dated(document.date),
        document.organisation,
        document.designed_by,
        document.checked_by,
        document.approved_by,
        "" if design.passed else Text("NOT ACCEPTABLE"),
        tuple((each.revision, dated(each.date)) for each in document.revisions),
        task_image(design, "logo"),
    )
