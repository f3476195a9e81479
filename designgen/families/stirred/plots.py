"""The shaft's mode shapes and critical bands."""

from __future__ import annotations

import numpy as np

from designgen.calc.record import PROCESS, Curve, Plot, Section
from designgen.families.stirred.drive import Drive
from designgen.mechanics.shafts import FLEXIBLE
from drawings.language import Text, UnitLabel, Units


def vibration(drive: Drive) -> Section:
    """Return the section with the charts of the shaft's modes and critical bands."""
    c = Section(Text("Vibration of the shaft"), case=PROCESS)
    beam = drive.rotor.beam
    service = drive.service
    metres, critical = tuple(map(float, beam.nodes / 1e3)), drive.critical_rpm
    modes = (
        Curve(name, metres, tuple(map(float, shape)))
        for name, (_, shape) in zip(
            (Text("First mode"), Text("Second mode")), beam.modes, strict=True
        )
    )
    c.entries.append(
        Plot(
            Text("Mode shapes"),
            UnitLabel(Text("From the upper bearing"), Units.M),
            Text("Relative deflection"),
            tuple(modes),
        )
    )
    ratios, top = np.linspace(0.02, 1.8, 179), 6.0
    bands = [(service.highest_ratio, FLEXIBLE[0]), *[(0.45, 0.55)] * service.avoids_half]
    edges = [
        (critical * ratio, height)
        for low, high in sorted(bands)
        for ratio, height in ((low, 0.0), (low, top), (high, top), (high, 0.0))
    ]
    rpm = 60 * service.speed
    curves = (
        Curve(
            Text("Whirl over eccentricity, cut off at 6"),
            tuple(map(float, critical * ratios)),
            tuple(map(float, ratios**2 / np.maximum(abs(1 - ratios**2), ratios**2 / top))),
        ),
        Curve(Text("Forbidden band"), tuple(x for x, _ in edges), tuple(y for _, y in edges)),
        Curve(Text("Working speed"), (rpm, rpm), (0.0, top)),
    )
    c.entries.append(
        Plot(
            Text("The speed and the critical bands"),
            UnitLabel(Text("Speed"), Units.RPM),
            Text("Relative deflection"),
            curves,
        )
    )
    return c
