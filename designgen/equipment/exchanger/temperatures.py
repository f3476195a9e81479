"""Temperatures along the exchanger: shell by shell, in the metal, and as a plot."""

from __future__ import annotations

import itertools
import math
from collections.abc import Iterator
from typing import Any

import numpy as np

from designgen.calc.record import Curve, Plot
from designgen.equipment.exchanger.duty import Duty
from designgen.equipment.exchanger.setting import Setting, Sizes
from designgen.equipment.exchanger.unit import Rated
from designgen.process.heat_balance import log_mean, shell_effectiveness
from designgen.standards.steels import Steel
from designgen.strength.tubesheet_formulas import mismatch
from drawings.language import Text


def shell_ends(duty: Duty, shells: int) -> list[tuple[float, float, float, float]]:
    """Hot inlet, hot outlet, cold inlet and cold outlet of each shell, from the hot end."""
    R = float(duty.ratio)
    with np.errstate(all="ignore"):
        P = float(shell_effectiveness(P=np.float64(duty.effectiveness), R=np.float64(R), N=shells))
    ends = []
    hot_in = duty.hot.inlet
    cold_out = duty.cold.outlet
    for _ in range(shells):
        cold_in = (cold_out - P * hot_in) / (1 - P)
        ends.append((hot_in, hot_in - R * (cold_out - cold_in), cold_in, cold_out))
        hot_in, cold_out = ends[-1][1], cold_in
    return ends


def _means(thermal: Rated) -> Iterator[list[tuple[float, float, float, float, float]]]:
    """For each shell, its zones: share of the surface, hot and cold temperature, and both films."""
    duty, rating = thermal.setting.duty, thermal.rating
    if duty.changes_phase or len(duty.zones) > 1:
        yield [
            (
                z.area / rating.required_area,
                z.zone.hot.mean,
                z.zone.cold.mean,
                z.tubes.film,
                z.shell.film,
            )
            for z in rating.zones
        ]
        return
    for hot_in, hot_out, cold_in, cold_out in shell_ends(duty, thermal.sizes.shells):
        with np.errstate(all="ignore"):
            gap = float(log_mean(a=np.float64(hot_in - cold_out), b=np.float64(hot_out - cold_in)))
        hot = (cold_in + cold_out) / 2 + gap if duty.ratio >= 1 else (hot_in + hot_out) / 2
        yield [(1.0, hot, hot - gap, rating.tubes.film, rating.shell.film)]


def _states(thermal: Rated) -> Iterator[tuple[float, float]]:
    """Each shell of the series, with the deposits on one side of the tubes only."""
    setting, sizes = thermal.setting, thermal.sizes
    tubes, shell = setting.streams
    widening = sizes.tube_diameter / sizes.tube_bore
    half_wall = sizes.tube_diameter / (4 * setting.steel.conductivity) * math.log(widening)
    for zones in _means(thermal):
        share, hot, cold, inner_film, outer_film = np.array(zones).T
        inner, outer = (hot, cold) if setting.tube_side == "hot" else (cold, hot)
        for outer_deposit, inner_deposit in ((shell.fouling, 0.0), (0.0, tubes.fouling)):
            outside = 1 / outer_film + outer_deposit + half_wall
            inside = widening * (1 / inner_film + inner_deposit) + half_wall
            metal = outer + (inner - outer) * outside / (outside + inside)
            yield float(round(share @ outer, 1)), float(round(share @ metal, 1))


def metal_temperatures(thermal: Rated, shell: Steel) -> list[tuple[float, float]]:
    """Mean temperatures of the shell and the tubes where they strain each other most, either way.

    The shell is taken to be insulated, and so as warm as its stream.
    """
    tubes = thermal.setting.steel

    def strain(state: tuple[float, float]) -> float:
        tK, tT = state
        return float(mismatch(aK=shell.expansion(tK), tK=tK, aT=tubes.expansion(tT), tT=tT))

    least, *_, most = sorted(_states(thermal), key=strain)
    return [least] * (strain(least) < 0) + [most] * (strain(most) >= 0)


def _exponential(matrix: Any) -> Any:
    """By scaling and squaring, which for a plot spares the loading of SciPy."""
    small = matrix / 2**20
    unit = np.eye(len(matrix))
    return np.linalg.matrix_power(unit + small + small @ small / 2, 2**20)


def _one_shell(
    ends: tuple[float, float, float, float], passes: int, hot_in_tubes: bool, same_end: bool
) -> tuple[Any, Any, list[Any]]:
    """Temperatures of the shell stream and of each pass, from the front to the rear.

    Solves the stream equations for constant coefficients. The tube stream enters at the front
    and the shell stream at the rear, or at the `same_end`.
    """
    hot, cold = ends[:2], ends[2:]
    (tube_in, tube_out), (shell_in, shell_out) = (hot, cold) if hot_in_tubes else (cold, hot)
    ratio = (shell_in - shell_out) / (tube_out - tube_in)
    ways = np.array([(-1.0) ** n for n in range(passes)])
    slopes = np.zeros((passes + 1, passes + 1))
    slopes[0] = (-ratio if same_end else ratio) * np.array([passes, *[-1] * passes])
    slopes[1:, 0] = ways
    slopes[1:, 1:] = -np.diag(ways)
    x = np.linspace(0, 1, 41)
    unit = np.eye(passes + 1)

    def front(transfer_units: float) -> Any:
        rear = _exponential(slopes * transfer_units / passes)
        turns = [
            (rear if n % 2 else unit)[n] - (rear if n % 2 else unit)[n + 1]
            for n in range(1, passes)
        ]
        return np.linalg.solve(
            [(unit if same_end else rear)[0], unit[1], *turns],
            [shell_in, tube_in, *[0.0] * (passes - 1)],
        )

    def reaches(transfer_units: float) -> bool:
        state = front(transfer_units)
        leaving = (_exponential(slopes * transfer_units / passes) @ state if same_end else state)[0]
        return bool(abs(leaving - shell_in) >= abs(shell_out - shell_in))

    low, high = 0.0, 0.01 / max(1.0, ratio)
    while not reaches(high) and high < 200:
        low, high = high, 1.5 * high
    for _ in range(30):
        low, high = (
            (low, (low + high) / 2) if reaches((low + high) / 2) else ((low + high) / 2, high)
        )
    start = front(high)
    states = np.array([_exponential(slopes * high / passes * step) @ start for step in x]).T
    return x, states[0], [state[:: int(way)] for state, way in zip(states[1:], ways, strict=True)]


def profile(setting: Setting, sizes: Sizes) -> Plot:
    tubes, shell = setting.streams
    curves = []
    for number, ends in enumerate(shell_ends(setting.duty, sizes.shells)):
        x, outside, passes = _one_shell(
            ends, sizes.passes, setting.tube_side == "hot", setting.style.is_removable
        )
        along = (x + number) * sizes.length
        path = np.concatenate([along[:: (-1) ** n] for n in range(sizes.passes)])
        curves.append(
            Curve(
                Text("{fluid}, in the shell", fluid=shell.fluid.label), tuple(along), tuple(outside)
            )
        )
        curves.append(
            Curve(
                Text("{fluid}, in the tubes", fluid=tubes.fluid.label),
                tuple(path),
                tuple(np.concatenate(passes)),
            )
        )
    # The first curve is drawn red, so the hot stream leads.
    axis = (
        Text("Distance from the tubes' inlet, m")
        if sizes.shells == 1
        else Text("Distance along the shells, the hottest first, m")
    )
    return Plot(
        Text("Temperature profile, for constant coefficients"),
        axis,
        Text("Temperature, °C"),
        tuple(curves[:: -1 if setting.tube_side == "hot" else 1]),
    )


def duty_diagram(duty: Duty) -> Plot:
    """Both streams against the heat that has passed, from the hot end."""
    curves = []
    for stream, way in ((duty.hot, 1), (duty.cold, -1)):
        passage = stream.passage
        points = [
            (low + share * (high - low), stream.course.temperature(piece.station(share)))
            for piece, (low, high) in zip(
                passage.pieces, itertools.pairwise(passage.shares), strict=True
            )
            for share in np.linspace(0, 1, 9 if len(piece.stations) > 2 else 2)
        ]
        heats = tuple(float(duty.heat * (x if way > 0 else 1 - x) / 1e3) for x, _ in points)
        label = (
            Text("Hot: {fluid}", fluid=stream.fluid.label)
            if way > 0
            else Text("Cold: {fluid}", fluid=stream.fluid.label)
        )
        curves.append(Curve(label, heats, tuple(t for _, t in points)))
    return Plot(
        Text("Temperature against duty, in counterflow"),
        Text("Heat passed, kW"),
        Text("Temperature, °C"),
        tuple(curves),
    )
