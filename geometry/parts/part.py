"""What every part can tell about itself."""

from __future__ import annotations

from abc import ABC, abstractmethod
from enum import Enum
from functools import cached_property, lru_cache
from typing import ClassVar

from geometry.forms import Form, stock_moments
from geometry.place import Array


class Role(Enum):
    """What a part is for, which decides its colour and how a section or a cut-away treats it."""

    WALL = "wall"
    FITTING = "fitting"
    INTERNAL = "internal"
    TUBE = "tube"
    ROD = "rod"
    FASTENER = "fastener"
    GASKET = "gasket"
    SUPPORT = "support"
    FILL = "fill"
    BOUGHT = "bought"

    @property
    def is_cut(self) -> bool:
        """Whether a section cuts the part. Tubes, rods, bolts and machines are drawn whole."""
        return self not in (Role.TUBE, Role.ROD, Role.FASTENER, Role.BOUGHT)

    @property
    def is_outside(self) -> bool:
        return self not in (Role.INTERNAL, Role.TUBE, Role.ROD, Role.FILL)


COLOURS = {
    Role.WALL: (0.62, 0.68, 0.75),
    Role.FITTING: (0.36, 0.52, 0.72),
    Role.INTERNAL: (0.45, 0.68, 0.5),
    Role.TUBE: (0.85, 0.58, 0.33),
    Role.ROD: (0.8, 0.76, 0.4),
    Role.FASTENER: (0.35, 0.35, 0.38),
    Role.GASKET: (0.75, 0.2, 0.2),
    Role.SUPPORT: (0.5, 0.5, 0.52),
    Role.FILL: (0.85, 0.8, 0.62),
    Role.BOUGHT: (0.25, 0.55, 0.55),
}


class Part(ABC):
    """One piece, in its own frame."""

    kind: ClassVar[str]
    role: ClassVar[Role]
    published: ClassVar[str]
    """The names of the fields and properties that are its `dimensions`, with spaces between."""

    @abstractmethod
    def form(self) -> Form:
        """Return the piece as it is made."""

    @property
    @abstractmethod
    def size(self) -> str:
        """The main dimensions as a parts list gives them."""

    @property
    def dimensions(self) -> dict[str, float]:
        """The lengths in mm that `design.json` publishes. Override it to keep a renamed key."""
        return {key: getattr(self, key) for key in self.__class__.published.split()}

    def sketch(self) -> Form:
        """Return the piece as a section shows it: a few holes, brought into the XZ plane."""
        return self.form()

    def outside(self) -> Form:
        """Return the piece without the detail that cannot be seen from outside the apparatus."""
        return self.form()

    @property
    def removed_volume(self) -> float:
        """What the form's boolean operations take from its stock."""
        return 0.0

    @cached_property
    def _moments(self) -> Array:
        return _moments_of(self)

    @cached_property
    def volume(self) -> float:
        return float(self._moments[0]) - self.removed_volume

    @property
    def centroid(self) -> Array:
        """Centre of the stock: openings are too small to move it noticeably."""
        return self._moments[1:] / float(self._moments[0])


@lru_cache(maxsize=512)  # the candidates of a search have most parts in common
def _moments_of(part: Part) -> Array:
    return stock_moments(part.form())


def mm(length: float) -> str:
    """Print a length in mm with at most two decimals."""
    return f"{round(length, 2):g}"
