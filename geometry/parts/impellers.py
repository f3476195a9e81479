"""Impellers: a hub about z = 0 with its blades, as one welded piece."""

from __future__ import annotations

import math
from dataclasses import dataclass

from geometry.forms import Form, Helix, Hole, Moved, Prism, Revolved, Welded, axial, sleeve
from geometry.outline import QuarterEllipse, outline, polygon, rectangle
from geometry.parts.part import Part, Role, mm
from geometry.place import Place, on_axis

ROOT = 2.0
"""How far a helical blade is set into what holds it, so that the kernel meets no common face."""
HUB_RADIUS, HUB_HEIGHT = 0.8, 1.4
"""In diameters of the shaft: the hub has a wall for a keyway, and the length to hold a key."""
HUB_SHARE, WIDEST_HUB = 0.06, 60.0
"""A hub's least radius as a share of the impeller's diameter, so that it has flats for the blades,
and the radius in mm at which that rule stops."""
DISC_RADIUS = 0.375
"""Share of a turbine's diameter: Rushton's disc spans three quarters of it."""
SHROUD_SLOPE = 11.25
"""Degrees by which each shroud of a closed turbine narrows its passage towards the rim."""
CAGE_OPENING = 0.8
"""Share of a cage's radius that its slats leave open."""
ARM_WIDTH, ARM_BEND = 0.07, 0.2
"""Shares of an anchor's diameter: the width of an arm, and the depth of its bend along the head."""
RIBBON_EDGE = 0.4
"""Radius of a ribbon's inner edge as a share of its diameter, so that it is a tenth wide."""
NECK_OF_BLADE, NECK_OF_HUB, TAPER = 0.8, 0.4, 0.25
"""A pitched blade narrows to fit on a flat of the hub. These are the limits of its neck, as shares
of its width and of the hub's diameter, and the share of its length over which it widens."""
EYE = 0.25
"""Radius at which a turbine's blades begin, as a share of its diameter, after Rushton."""
CAGE_HUB = 0.4
"""Greatest share of a cage's height for its hub, since a spoke widens to twice the hub's height."""
BRACE_DROP = 0.25
"""Share of a frame's height above its brace, so that the free ends of the arms are short."""
SCREW_HUB_RADIUS, SCREW_HUB_SHARE = 0.7, 0.08
"""A round hub's least radius, in diameters of the shaft and of the screw. It needs no flats."""
SLEEVE_RADIUS, SLEEVE_WALL = 0.62, 6.0
"""A ribbon's sleeve: its least radius in diameters of the shaft, and its least wall in mm."""
SPOKES_ACROSS, LEAST_SPOKE = 40, 16.0
"""A ribbon's diameter in heights of a spoke, and the least height in mm that is worth welding."""
SPOKE_WIDTH = 0.7
"""Share of a spoke's height, so that it fits on a flat of the eight-sided sleeve."""


@dataclass(frozen=True)
class Impeller(Part):
    """An impeller on its hub. `height` is that of the blades."""

    kind = "impeller"
    role = Role.ROD
    published = "diameter bore height thickness"

    diameter: float
    bore: float
    height: float
    thickness: float

    @property
    def hub_radius(self) -> float:
        return float(
            math.ceil(max(HUB_RADIUS * self.bore, min(HUB_SHARE * self.diameter, WIDEST_HUB)))
        )

    @property
    def hub_height(self) -> float:
        return float(math.ceil(HUB_HEIGHT * self.bore))

    @property
    def span(self) -> tuple[float, float]:
        """The Z of its lowest and its highest point."""
        half = max(self.height, self.hub_height) / 2
        return -half, half

    def _hub(self, flats: int, z: float = 0.0) -> Form:
        """With a flat towards X."""
        corner = self.hub_radius / math.cos(math.pi / flats)
        hub = Prism(polygon(corner, flats), self.hub_height, (Hole(0.0, 0.0, self.bore),))
        return Moved(hub, on_axis(z - self.hub_height / 2))

    @property
    def size(self) -> str:
        return f"Ø{mm(self.diameter)}, H={self.height:.0f}, s={mm(self.thickness)}"


@dataclass(frozen=True)
class PitchedBlades(Impeller):
    """Flat blades `height` wide, at an angle to the plane of rotation."""

    blades: int
    blade_angle: float

    def form(self) -> Form:
        start = self.hub_radius
        half = self.height / 2
        tilt = math.radians(self.blade_angle)
        tip = math.sqrt(self.diameter**2 / 4 - (half * math.cos(tilt)) ** 2)
        neck = min(NECK_OF_BLADE * half, NECK_OF_HUB * start)
        shoulder = start + TAPER * (tip - start)
        edge = outline(
            (start, -neck),
            (shoulder, -half),
            (tip, -half),
            (tip, half),
            (shoulder, half),
            (start, neck),
        )
        blade = Place(z=(0.0, -math.sin(tilt), math.cos(tilt))).moved(z=-self.thickness / 2)
        places = (Place().turned(360 * n / self.blades) @ blade for n in range(self.blades))
        return Welded(
            (self._hub(6), *(Moved(Prism(edge, self.thickness), place) for place in places))
        )


@dataclass(frozen=True)
class OpenTurbine(Impeller):
    """Six blades, slotted on to a disc."""

    def form(self) -> Form:
        d = self.diameter
        half = self.height / 2
        s = self.thickness / 2
        hub = self.hub_radius
        top = self.hub_height / 2
        rim = DISC_RADIUS * d
        disc = outline(
            (self.bore / 2, -top),
            (hub, -top),
            (hub, -s),
            (rim, -s),
            (rim, s),
            (hub, s),
            (hub, top),
            (self.bore / 2, top),
        )
        first = max(EYE * d, hub + 2)
        blade = outline(
            (first, -half),
            (d / 2, -half),
            (d / 2, half),
            (first, half),
            (first, s),
            (rim + 1, s),
            (rim + 1, -s),
            (first, -s),
        )
        return Welded((Revolved(disc), *(axial(blade, self.thickness, 60 * n) for n in range(6))))


@dataclass(frozen=True)
class ClosedTurbine(Impeller):
    """Six tapered blades between two conical shrouds; each is set halfway into them."""

    @property
    def eye_radius(self) -> float:
        return max(EYE * self.diameter, self.hub_radius + 12)

    def form(self) -> Form:
        eye = self.eye_radius
        rim = self.diameter / 2
        s = self.thickness
        half = self.height / 2
        tip = half - (rim - eye) * math.tan(math.radians(SHROUD_SLOPE))
        arm = min(self.hub_height / 2, half / 2)
        shrouds = (
            Revolved(
                outline(
                    (eye, k * half), (rim, k * tip), (rim, k * (tip - s)), (eye, k * (half - s))
                )
            )
            for k in (1, -1)
        )
        slope = (half - tip) / (rim - eye)
        upper = [
            (self.hub_radius, arm),
            (eye + 3, arm),
            (eye + 3, half - 3 * slope - s / 2),
            (rim - 3, tip + 3 * slope - s / 2),
        ]
        blade = outline(*upper, *((x, -z) for x, z in reversed(upper)))
        return Welded((self._hub(6), *shrouds, *(axial(blade, s, 60 * n) for n in range(6))))

    @property
    def removed_volume(self) -> float:
        return 6 * (self.diameter / 2 - self.eye_radius - 6) * self.thickness**2


@dataclass(frozen=True)
class Cage(Impeller):
    """Sixteen slats between two bands; four of them reach in to the hub."""

    def form(self) -> Form:
        rim = self.diameter / 2
        s = self.thickness
        half = self.height / 2
        inner, outer, end, arm = CAGE_OPENING * rim, rim - 2, half - s, self.hub_height / 2
        slat = rectangle(inner, -end, outer, end)
        spoke = outline(
            (self.hub_radius, -arm),
            (inner, -2 * arm),
            (inner, -end),
            (outer, -end),
            (outer, end),
            (inner, end),
            (inner, 2 * arm),
            (self.hub_radius, arm),
        )
        bands = (sleeve(2 * inner - 4, 2 * rim, z, z + s) for z in (-half, end))
        slats = (axial(slat if n % 4 else spoke, s, 22.5 * n) for n in range(16))
        return Welded((self._hub(4), *bands, *slats))

    @property
    def hub_height(self) -> float:
        """The height of the hub, cut short so that the spokes can widen inside the slats."""
        return float(math.ceil(min(HUB_HEIGHT * self.bore, CAGE_HUB * self.height)))


@dataclass(frozen=True)
class Anchor(Impeller):
    """Two arms that follow a dished bottom and rise along the wall. `braced` makes it a frame."""

    braced: bool

    @property
    def width(self) -> float:
        return float(round(ARM_WIDTH * self.diameter))

    @property
    def span(self) -> tuple[float, float]:
        return -max(self.width, self.hub_height) / 2, self.height - self.width / 2

    def form(self) -> Form:
        rim = self.diameter / 2
        hub = self.hub_radius
        w = self.width
        low, top = -w / 2, self.height - w / 2
        turn, brace = low + ARM_BEND * self.diameter, top - BRACE_DROP * self.height
        inside = [
            (rim - w, brace + w / 2),
            (hub, brace + w / 2),
            (hub, brace - w / 2),
            (rim - w, brace - w / 2),
        ] * self.braced
        arm = outline(
            (hub, low),
            QuarterEllipse((rim, low), (rim, turn)),
            (rim, top),
            (rim - w, top),
            *inside,
            (rim - w, turn),
            QuarterEllipse((rim - w, low + w), (hub, low + w)),
        )
        hubs = (self._hub(4, z) for z in (0.0, brace)[: 1 + self.braced])
        return Welded((*hubs, *(axial(arm, self.thickness, angle) for angle in (0, 180))))


@dataclass(frozen=True)
class Screw(Impeller):
    """Helical blades on a round hub, at a pitch of one diameter: a propeller or a screw."""

    blades: int

    @property
    def hub_height(self) -> float:
        return self.height + 2 * self.thickness

    @property
    def hub_radius(self) -> float:
        return float(math.ceil(max(SCREW_HUB_RADIUS * self.bore, SCREW_HUB_SHARE * self.diameter)))

    def form(self) -> Form:
        half, s = self.height / 2, self.thickness / 2
        blade = Helix(
            rectangle(self.hub_radius - ROOT, -half - s, self.diameter / 2, s - half),
            self.diameter,
            self.height / self.diameter,
        )
        hub = sleeve(self.bore, 2 * self.hub_radius, -self.hub_height / 2, self.hub_height / 2)
        blades = (
            Moved(blade, Place().turned(15 + 360 * n / self.blades)) for n in range(self.blades)
        )
        return Welded((hub, *blades))

    @property
    def removed_volume(self) -> float:
        turns = self.blades * self.height / self.diameter
        return turns * math.tau * (self.hub_radius - ROOT / 2) * ROOT * self.thickness


@dataclass(frozen=True)
class Ribbon(Impeller):
    """Two ribbons from z = 0, at a pitch of one diameter, on spokes from a sleeve."""

    @property
    def spoke(self) -> float:
        return float(round(max(LEAST_SPOKE, self.diameter / SPOKES_ACROSS)))

    @property
    def hub_radius(self) -> float:
        """The radius of the sleeve, whose wall is thin because it grips a long piece of shaft."""
        least = max(SLEEVE_RADIUS * self.bore, self.bore / 2 + SLEEVE_WALL)
        return float(math.ceil(max(least, self.spoke)))

    @property
    def span(self) -> tuple[float, float]:
        return -self.spoke, self.height + self.spoke

    def form(self) -> Form:
        d = self.diameter
        s = self.thickness / 2
        side = self.spoke / 2
        turns = self.height / self.diameter
        ribbon = Helix(rectangle(RIBBON_EDGE * d, -s, d / 2, s), d, turns)
        corner = self.hub_radius / math.cos(math.pi / 8)
        tube = Prism(polygon(corner, 8), self.height + 2 * self.spoke, (Hole(0.0, 0.0, self.bore),))
        # Spokes stand at eighths of a turn, where they meet the flats of the sleeve.
        stations = [n / 8 for n in range(1, int(8 * turns - 0.3) + 1, 3)]
        spokes = (
            axial(
                rectangle(self.hub_radius, d * n - side, RIBBON_EDGE * d + ROOT, d * n + side),
                SPOKE_WIDTH * self.spoke,
                360 * n + start,
            )
            for n in stations
            for start in (0, 180)
        )
        return Welded(
            (Moved(tube, on_axis(-self.spoke)), *spokes, ribbon, Moved(ribbon, Place().turned(180)))
        )
