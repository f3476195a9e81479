"""The diagrams of the equilibrium, the stages, and a tray's window of operation."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator
from typing import Any, cast

import numpy as np

from designgen.calc.record import PROCESS, Batch, Curve, Plot, Section
from designgen.families.column.basis import Traffic
from designgen.families.column.many_components import ManySeparation
from designgen.families.column.separation import Separation
from designgen.families.column.tray_hydraulics import MOST_ENTRAINED, working
from designgen.families.column.trays import Trays
from designgen.families.column.two_components import BinarySeparation
from designgen.process import column_hydraulics as flow
from drawings.language import Text, UnitLabel, Units


def _curve(label: str, x: Iterable[float], y: Iterable[float]) -> Curve:
    return Curve(label, tuple(map(float, x)), tuple(map(float, y)))


def _binary(separation: BinarySeparation) -> Iterator[Plot]:
    curve, lines, cut = separation.curve, separation.lines, separation.lines.cut
    name = separation.system.parts[separation.keys[0]].name
    x = np.linspace(0, 1, 201)
    ends = np.array([cut.bottoms, min(lines.crossing, cut.distillate), cut.distillate])
    stairs = [(cut.bottoms, cut.bottoms)]
    for leaving, vapour in separation.staircase.corners:
        stairs += [(leaving, vapour), (min(lines.x(vapour), cut.distillate), vapour)]
    curves = (
        _curve(Text("Equilibrium"), x, curve.y(x)),
        _curve(Text("Operating lines, and the feed's"), ends, lines.y(ends)),
        _curve(
            Text("Operating lines, and the feed's"),
            (cut.feed, ends[1]),
            (cut.feed, lines.y(ends[1])),
        ),
        _curve(Text("Theoretical stages"), *zip(*stairs, strict=True)),
        _curve(Text("Diagonal"), (0, 1), (0, 1)),
    )
    liquid = Text("Mole fraction of {fluid}", fluid=name)
    yield Plot(Text("McCabe and Thiele's diagram"), liquid, Text("In the vapour"), curves)
    boiling = [
        _curve(Text("Boiling liquid"), curve.x, curve.temperatures),
        _curve(Text("Its vapour"), curve.y(curve.x), curve.temperatures),
    ]
    if (points := separation.system.points) is not None and len(points):
        shares = points[:, :2] if separation.keys[0] == 0 else 1 - points[:, :2]
        boiling += (
            _curve(Text("The task's points"), pair, (t, t))
            for pair, t in zip(shares, points[:, 2], strict=True)
        )
    yield Plot(
        Text("The t-x-y diagram"),
        liquid,
        UnitLabel(Text("Temperature"), Units.CELSIUS),
        tuple(boiling),
    )


def _many(separation: ManySeparation) -> Iterator[Plot]:
    solved = separation.solved
    stage = Text("Theoretical stage, from the top")
    numbers = np.arange(len(solved.temperatures)) + 1
    liquids = solved.profile.liquids
    others = [int(n) for n in np.argsort(-liquids.max(axis=0)) if n not in separation.keys]
    main = sorted({*separation.keys, *others[:2]})
    yield Plot(
        Text("The main components along the column"),
        stage,
        Text("Mole fraction in the liquid"),
        tuple(_curve(separation.system.parts[n].name, numbers, liquids[:, n]) for n in main),
    )
    yield Plot(
        Text("The temperature along the column"),
        stage,
        UnitLabel(Text("Temperature"), Units.CELSIUS),
        (_curve(Text("Boiling liquid"), numbers, solved.temperatures),),
    )


def diagrams(separation: Separation) -> Section:
    """Return the section with the charts of the equilibrium and the stages."""
    if isinstance(separation, BinarySeparation):
        plots = _binary(separation)
    else:
        plots = _many(cast(ManySeparation, separation))
    return Section(Text("Equilibrium and stages"), list(plots), PROCESS)


def _window(trays: Trays, n: int) -> Plot:
    zone, layout = trays.basis.zones[n], trays.layout
    at = max(zone.ends, key=lambda end: trays.at(n, end).flooding)
    liquid, vapour = np.meshgrid(
        at.liquid * np.linspace(0.2, 2.5, 47), at.vapour * np.linspace(0.05, 3, 600), indexing="ij"
    )
    loads = Traffic(at.state, cast(float, vapour), cast(float, liquid))
    tray = working(Batch(), layout, trays.decks[n].part, loads, 1.0)
    limits: tuple[tuple[str, Any], ...] = (
        (
            Text("Flooding, or too much entrainment"),
            (tray.flooding > 1) | (tray.entrained > MOST_ENTRAINED),
        ),
        (
            Text("Backup in the downcomer"),
            tray.backup > flow.backup_limit(H=layout.spacing / 1e3, h_w=layout.weir_height / 1e3),
        ),
        (
            Text("Weeping"),
            (tray.velocity > tray.weeping * math.sqrt(at.compression)) & (np.max(tray.weeping) > 0),
        ),
    )
    curves = []
    for label, past in limits:
        if (rows := np.flatnonzero(past.any(axis=1))).size > 1:
            curves.append(_curve(label, liquid[rows, 0], vapour[0, past[rows].argmax(axis=1)]))
    shares = np.array([trays.limits.turndown, 1.0])
    curves.append(
        _curve(Text("From the lowest load to the design's"), at.liquid * shares, at.vapour * shares)
    )
    return Plot(
        Text("Trays: {zone}", zone=zone.name),
        UnitLabel(Text("Liquid"), Units.KG_PER_S),
        UnitLabel(Text("Vapour flow"), Units.KG_PER_S),
        tuple(curves),
    )


def windows(trays: Trays) -> Section:
    """Return the section with the trays' window of operation above and below the feed."""
    return Section(
        Text("The trays' window of operation"), [_window(trays, n) for n in range(2)], PROCESS
    )
