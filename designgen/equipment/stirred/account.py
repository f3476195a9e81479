"""What is reported about a finished stirred vessel."""

from __future__ import annotations

import math
from collections.abc import Iterator
from typing import Any

import numpy as np

from designgen.calc.record import PROCESS, Curve, Plot, Section, Table
from designgen.equipment.body.ears import NO_EARS
from designgen.equipment.body.fixed import length
from designgen.equipment.body.loads import Masses
from designgen.equipment.body.wording import (
    NOT_CHECKED,
    Row,
    metal_rows,
    pressure_rows,
    welding_requirements,
)
from designgen.equipment.stirred.arrangement import Unit
from designgen.equipment.stirred.basis import Brief
from designgen.equipment.stirred.drive import Drive
from designgen.equipment.stirred.hull import DEVICES, Shape
from designgen.equipment.stirred.media import Liquid
from designgen.equipment.stirred.search import Selection
from designgen.equipment.stirred.stages import Stage
from designgen.properties.curves import PROPERTY_NAMES
from designgen.strength.basis import Space
from designgen.strength.shafts import FLEXIBLE
from drawings.language import Figures, Text
from geometry.parts.part import mm


def _round(value: float) -> float:
    return float(f"{value:.3g}")


def chosen(selection: Selection) -> dict[str, object]:
    """The keys that fix this design."""
    unit = selection.unit
    shape, agitation, drive = unit.hull.shape, unit.trial.agitation, unit.cover.drive
    return {
        "operation.volume": f"{math.ceil(1e4 * shape.charge.volume - 1e-6) / 1e4:g} m3",
        "construction.diameter": length(shape.diameter),
        "construction.shell_thickness": length(unit.hull.shell.thickness),
        **(
            {"construction.jacket_thickness": length(unit.jacket.course.shell.thickness)}
            if unit.jacket
            else {}
        ),
        **({"utility.device": shape.device} if shape.device else {}),
        "agitator.diameter": length(agitation.impellers.diameter),
        "agitator.count": len(agitation.impellers.places),
        "agitator.speed": f"{agitation.rpm:g} rpm",
        "shaft.support": "single-span" if drive.single_span else "overhung",
        "shaft.diameter": length(drive.diameter),
    }


def _stage_results(stage: Stage) -> dict[str, Any]:
    return {
        "name": stage.name,
        "medium": stage.medium.name,
        "duty_W": stage.duty,
        "time_s": stage.time,
        "overall_coefficient_W_m2K": stage.coefficient,
        "required_area_m2": stage.required,
        "medium_flow_kg_s": sum(stage.flows),
    }


def results(unit: Unit) -> dict[str, Any]:
    trial, shape, drive = unit.trial, unit.hull.shape, unit.cover.drive
    agitation, stages = trial.agitation, trial.heat.stages
    return {
        "mode": "batch" if unit.brief.batch else "continuous",
        "working_volume_m3": shape.charge.volume,
        "volume_m3": unit.volume,
        "diameter_mm": shape.diameter,
        "liquid_depth_mm": shape.depth,
        "residence_time_s": shape.charge.hold,
        **({"cycle_time_s": trial.cycle[0]} if trial.cycle else {}),
        "impeller": unit.brief.impeller,
        "baffles": unit.brief.baffled,
        "impeller_diameter_mm": agitation.impellers.diameter,
        "impeller_count": len(agitation.impellers.places),
        "speed_rpm": agitation.rpm,
        "reynolds": agitation.working.reynolds,
        "power_number": agitation.working.number,
        "power_W": agitation.working.power,
        "motor_W": agitation.motor,
        "vortex_depth_m": agitation.working.vortex,
        "blend_time_s": agitation.blend_time,
        "shaft_diameter_mm": drive.diameter,
        "critical_speed_rpm": drive.critical_rpm,
        "device": shape.device,
        "duty_W": max((s.duty for s in stages), default=0.0),
        "area_m2": trial.heat.area,
        "required_area_m2": trial.required,
        "stages": list(map(_stage_results, stages)),
    }


def summary(unit: Unit) -> Iterator[str]:
    trial, shape, drive = unit.trial, unit.hull.shape, unit.cover.drive
    agitation = trial.agitation
    yield Text(
        "{working} m³ of liquid in {volume} m³; Ø{diameter}×{thickness}",
        working=_round(shape.charge.volume),
        volume=_round(unit.volume),
        diameter=shape.diameter,
        thickness=unit.hull.shell.thickness,
    )
    yield Text(
        "Impeller: {kind}, {count} × Ø{diameter}, {speed} rpm, {power} kW; shaft Ø{shaft}, "
        "critical at {critical} rpm",
        kind=unit.brief.kind.name,
        count=len(agitation.impellers.places),
        diameter=agitation.impellers.diameter,
        speed=agitation.rpm,
        power=_round(agitation.working.power / 1e3),
        shaft=drive.diameter,
        critical=round(drive.critical_rpm),
    )
    for stage in trial.heat.stages:
        line = Text(
            "{stage}: {duty} kW through {area} m² of {device}",
            stage=stage.name,
            duty=_round(stage.duty / 1e3),
            area=_round(trial.heat.area),
            device=DEVICES[shape.device or ""],
        )
        yield (
            Text("{line}, in {minutes} min", line=line, minutes=round(stage.time / 60))
            if stage.time
            else line
        )


def _spaces(unit: Unit) -> list[Space]:
    shape = unit.hull.shape
    return [shape.space, shape.utility] if shape.device else [shape.space]


def characteristics(unit: Unit, masses: Masses) -> Table:
    spaces, agitation = _spaces(unit), unit.trial.agitation
    rows: list[Row] = [
        *pressure_rows(*spaces),
        (Text("Volume, m³"), *map(_round, (unit.volume, unit.utility_volume)[: len(spaces)])),
        (Text("Working volume, m³"), _round(unit.hull.shape.charge.volume)),
        *[(Text("Surface, m²"), _round(unit.trial.heat.area))] * (len(spaces) - 1),
        (Text("Speed, rpm"), agitation.rpm),
        (Text("Motor, kW"), agitation.motor / 1e3),
        *metal_rows(unit.brief.metal, masses),
    ]
    return Table(
        Text("Technical characteristics"),
        (Text("Parameter"), *(s.name for s in spaces)),
        tuple(rows),
    )


def data_sheet(unit: Unit, insulation: float) -> Iterator[Table]:
    trial, drive, agitation = unit.trial, unit.cover.drive, unit.trial.agitation
    rows: list[Row] = [
        (Text("Shell"), Figures(unit.hull.shell.size)),
        *([(Text("Jacket shell"), Figures(unit.jacket.course.shell.size))] if unit.jacket else []),
        *(
            [(trial.channel.name, [trial.channel.turns, Figures(trial.channel.turn.size)])]
            if trial.channel
            else []
        ),
        (Text("Depth of the liquid, mm"), round(unit.hull.shape.depth)),
        (
            Text("Impellers"),
            [unit.brief.kind.name, len(agitation.impellers.places), Figures(drive.impeller.size)],
        ),
        (Text("Baffles"), 4 if unit.brief.baffled else Text("none")),
        (Text("Power into the liquid, kW"), _round(agitation.working.power / 1e3)),
        (Text("Torque at the motor's rating, N·m"), round(drive.torque / 1e3)),
        (
            Text("Shaft"),
            [
                Figures(f"Ø{mm(drive.diameter)}"),
                Text("single-span") if drive.single_span else Text("overhung"),
            ],
        ),
        (Text("First critical speed, rpm"), round(drive.critical_rpm)),
        (Text("Insulation, mm"), insulation or Text("none")),
    ]
    yield Table(Text("Construction"), (Text("Parameter"), Text("Value")), tuple(rows))
    if stages := trial.heat.stages:
        head = (
            Text("Step"),
            Text("Medium"),
            Text("Mean duty, kW"),
            Text("Highest flow, kg/s"),
            Text("Time, min"),
            Text("K, W/(m²·K)"),
        )
        yield Table(
            Text("Heating and cooling"),
            head,
            tuple(
                (
                    s.name,
                    s.medium.name,
                    _round(s.duty / 1e3),
                    _round(sum(s.flows)),
                    round(s.time / 60) if s.time else "–",
                    round(s.coefficient),
                )
                for s in stages
            ),
        )


def inputs(brief: Brief) -> Section:
    c, liquid, t = Section(Text("Duty")), brief.liquid, brief.temperature
    rows: list[Row] = [
        (Text("Vessel contents"), liquid.fluid.label),
        (Text("Feed, contents and discharge, °C"), list(brief.temperatures)),
        *(
            (Text("{fluid}: in and out, °C", fluid=m.name), [round(m.inlet, 1), round(m.outlet, 1)])
            for m in brief.media
        ),
    ]
    c.table(Text("As understood"), (Text("Parameter"), Text("Value")), rows)
    units = (Text("kg/m³"), Text("J/(kg·K)"), Text("Pa·s"), Text("W/(m·K)"))
    for each, at in (
        (liquid, t),
        *((m.phase, m.mean) for m in brief.media if isinstance(m.phase, Liquid)),
    ):
        curves = zip(PROPERTY_NAMES.values(), units, each.properties.named().values(), strict=True)
        c.table(
            Text("{fluid} at {temperature} °C", fluid=each.fluid.label, temperature=at),
            (Text("Property"), Text("Value"), Text("Unit"), Text("Origin")),
            ((name, float(curve(at)), unit, curve.origin) for name, unit, curve in curves),
        )
    return c


def alternatives(selection: Selection) -> Section:
    def name(shape: Shape) -> list[str]:
        return [
            Figures(f"Ø{mm(shape.diameter)}"),
            *([DEVICES[shape.device]] if shape.device else []),
        ]

    c = Section(Text("Choice of size"), case=PROCESS)
    rows = [
        *((name(shape), why) for shape, why in selection.refused),
        (name(selection.unit.hull.shape), Text("Chosen.")),
    ]
    c.table(
        Text("The simplest device first, and for each a depth of 1.1 diameters"),
        (Text("Size"), Text("Verdict")),
        rows,
    )
    return c


def vibration(drive: Drive) -> Section:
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
            Text("From the upper bearing, m"),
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
            Text("Speed, rpm"),
            Text("Relative deflection"),
            curves,
        )
    )
    return c


def warnings(unit: Unit) -> Iterator[str]:
    brief, trial = unit.brief, unit.trial
    yield from trial.heat.warnings
    for stage in trial.heat.stages:
        if stage.time and stage.time > 12 * 3600:
            yield Text(
                "{stage} takes {hours} h. Give a limit for it, or another medium.",
                stage=stage.name,
                hours=round(stage.time / 3600),
            )
        for side, liquid in enumerate((brief.liquid, stage.medium.phase)):
            if isinstance(liquid, Liquid):
                low, high = liquid.fluid.phase_range
                for wall in [w[side] for w in stage.walls if not low <= w[side] <= high][:1]:
                    yield Text(
                        "{stage}: at the wall's {temperature} °C {fluid} would boil or freeze, "
                        "which is not calculated.",
                        stage=stage.name,
                        temperature=round(wall),
                        fluid=liquid.fluid.label,
                    )
                if (
                    not all(liquid.properties.viscosity.covers(w[side]) for w in stage.walls)
                    and not liquid.fluid.substance
                ):
                    yield Text(
                        "{stage}: the viscosity table of {fluid} does not reach the wall's "
                        "temperature, so its last value is used.",
                        stage=stage.name,
                        fluid=liquid.fluid.label,
                    )
    if brief.batch and brief.task.reaction and not brief.task.reaction.rate_constant:
        yield Text(
            "With no kinetics, the reaction's peak of heat is that of a first order. A higher "
            "order peaks higher."
        )
    if brief.lowest_temperature < 10:
        yield Text("Cold walls are taken as bare; insulation against sweating is not calculated.")
    if brief.purpose == "gas-dispersion":
        yield Text(
            "The power is that without gas, which is the higher. The sparger, the gas hold-up and"
            " the impeller's flooding are not calculated."
        )
    if brief.kind.slow:
        yield Text(
            "The liquid is taken as Newtonian. If it thins with shear, give its viscosity at the "
            "impeller's rate of shear."
        )
    if unit.cover.drive.service.flexible:
        yield Text(
            "The shaft passes its critical speed as it starts and stops: do that quickly, and "
            "never with the impeller dry."
        )
    if not (unit.cover.has_manhole or unit.cover.end.coupling):
        yield Text(
            "The cover is welded on and has no room for a manhole, so nothing inside can be "
            "reached."
        )


def requirements(unit: Unit, insulation: float) -> Iterator[str]:
    shape = unit.hull.shape
    yield from welding_requirements(unit.brief.metal)
    if shape.device:
        yield Text(
            "Hydrotest upright, one space at a time: the vessel at {vessel} MPa, and the {device}"
            " at {utility} MPa.",
            vessel=shape.space.test_pressure,
            device=DEVICES[shape.device],
            utility=shape.utility.test_pressure,
        )
    else:
        yield Text(
            "Hydrotest at {pressure} MPa at the top, in the working position.",
            pressure=shape.space.test_pressure,
        )
    yield Text(
        "The seal, bearings, coupling, gearbox and motor are envelopes: fit the stand to those "
        "that are bought. Run-out at the seal at most {runout} mm.",
        runout=unit.brief.seal_runout,
    )
    yield (
        Text("Key each impeller to the shaft, and balance it.")
        if unit.cover.end.coupling
        else Text(
            "Key each impeller to the shaft, and balance it. Split it where it does not pass the "
            "manhole."
        )
    )
    if shape.coiled:
        yield Text(
            "Clip every turn of the coil to its stays. The leads are welded to their nozzles last."
        )
    yield Text(
        "Bolt holes straddle the main axes. In the section, studs are brought into the cutting "
        "plane."
    )
    if unit.has_ears:
        yield Text("Lift empty and upright, by both lifting lugs.")
    if insulation:
        yield Text("Insulate on site, {thickness} mm thick.", thickness=insulation)


def not_checked(unit: Unit) -> Iterator[str]:
    yield from NOT_CHECKED
    yield Text("Runaway of the reaction, boiling and foaming")
    yield Text(
        "The strength of the blades, keys, baffles and drive stand; corrosion of the shaft; the "
        "life of the bearings"
    )
    yield Text("The give of the cover and the stand, which lowers the critical speed")
    if unit.hull.shape.device:
        yield Text(
            "Thermal stress and fatigue where the jacket, the half-pipe or the coil is welded on"
        )
    if not unit.has_ears:
        yield NO_EARS
