"""A nozzle's axis and letter, in any view."""

from __future__ import annotations

import cmath
import math

from drawings.paper import Label, Layer, grown, overlap
from drawings.sheet.projection import Projection
from drawings.sheet.scene import Scene, crossings
from geometry.apparatus import Nozzle
from geometry.figures import CircularArc

MARK_HEIGHT = 6.0
NOTE_HEIGHT = 3.5
ON_LINE, ON_TEXT = 5, 1000
"""The costs of a mark's clashes, in mm of distance from its nozzle. Text on text cannot be read."""


def mark_nozzle(
    scene: Scene, projection: Projection, nozzle: Nozzle, note: str = "", seen: bool = True
) -> None:
    """Put the letter, with any note after it, where the paper near the nozzle's end is emptiest."""
    root, tip = projection.flat(nozzle.root), projection.flat(nozzle.tip)
    way = complex(*tip) - complex(*root)
    end = complex(*scene.paper(tip))
    radius = nozzle.flange_diameter / 2 / scene.scale
    if abs(way) > 1:
        scene.centre_line(root, tip)
        way /= abs(way)
        spots = [
            end + way * (out + 1j * side) for out in (5.5, 9, 13, 19) for side in (-5, 5, -12, 12)
        ]
    else:
        if not seen:
            scene.draw([CircularArc(tip, nozzle.dn / 2)], Layer.HIDDEN)
            radius = nozzle.dn / 2 / scene.scale
        scene.cross(tip, radius * scene.scale)
        spots = [
            end + cmath.rect(radius + out, math.radians(angle))
            for out in (5, 9, 14)
            for angle in (45, 135, 225, 315, 25, 155, 205, 335)
        ]
    taken = [grown(label.box, 0.8) for label in scene.figure.labels]
    lines = scene.lines()

    def written(spot: complex) -> list[Label]:
        letter = Label(nozzle.mark, (spot.real, spot.imag - MARK_HEIGHT / 2), MARK_HEIGHT, "centre")
        if not note:
            return [letter]
        x0, _, x1, _ = letter.box
        at = (x0 - 1.5 if spot.real < end.real - 1 else x1 + 1.5, letter.at[1])
        return [letter, Label(note, at, NOTE_HEIGHT, "right" if at[0] < x0 else "left")]

    def cost(spot: complex) -> float:
        boxes = [label.box for label in written(spot)]
        crossed = sum(crossings(lines, grown(box, 0.5)) for box in boxes)
        covered = sum(overlap(a, b) for a in boxes for b in taken)
        return abs(spot - end) + ON_LINE * crossed + ON_TEXT * covered

    scene.figure.marks += written(min(spots, key=cost))
