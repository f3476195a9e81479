"""An impeller seen from above."""

from __future__ import annotations

from collections.abc import Iterator

from drawings.language import Language, Text
from drawings.paper import Figure, Layer
from drawings.sheet.dimensions import Span
from drawings.sheet.scene import Scene, scale_to_fit
from geometry.apparatus import Apparatus
from geometry.figures import CircularArc, Views
from geometry.parts.impellers import Impeller


def impeller_views(
    apparatus: Apparatus, views: Views, room: float, language: Language
) -> Iterator[Figure]:
    """Yield the plan of the impeller, if the apparatus has one."""
    for item, part, _ in apparatus.pieces(Impeller)[:1]:
        scene = Scene(scale_to_fit(part.diameter, room), language)
        r = part.diameter / 2
        scene.draw(views.plans[item.number].strokes[item.number])
        scene.draw([CircularArc((0.0, 0.0), r)], Layer.CENTRE)
        scene.cross((0.0, 0.0), r)
        scene.dimension(
            Span((-half, 0.0), (half, 0.0), "bottom", "Ø<>") for half in (part.bore / 2, r)
        )
        scene.footnote(
            Text(
                "Blades {height} high, {thickness} thick",
                height=part.height,
                thickness=part.thickness,
            )
        )
        yield scene.caption(Text("Item {item}", item=item.number))
