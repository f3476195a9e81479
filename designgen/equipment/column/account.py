"""What is reported about a finished column."""

from __future__ import annotations

import math
from collections.abc import Iterator
from typing import Any

from designgen.calc.record import DESIGN, ERECTION, PROCESS, TEST, Section, Table
from designgen.equipment.body.conditions import Notes
from designgen.equipment.body.fixed import length
from designgen.equipment.body.loads import Masses
from designgen.equipment.body.wording import (
    NO_SITE_LOADS,
    NOT_CHECKED,
    Row,
    metal_rows,
    pressure_rows,
    welding_requirements,
)
from designgen.equipment.column.arrangement import Unit
from designgen.equipment.column.basis import Brief
from designgen.equipment.column.packing import Beds
from designgen.equipment.column.search import Selection
from designgen.equipment.column.separation import Separation
from designgen.equipment.column.stack import ENTERED_FROM
from designgen.equipment.column.trays import Trays
from designgen.strength.quantities import GRAVITY
from drawings.language import Figures, Text
from geometry.apparatus import Apparatus
from geometry.parts.part import mm

SLENDER, SWAY = 15, 200
"""Height over diameter, and over the top's deflection."""
STROUHAL = 0.2


def chosen(selection: Selection) -> dict[str, object]:
    """The keys that fix this design; the courses of the shell follow from them."""
    unit, internals = selection.unit, selection.unit.internals
    keys: dict[str, object] = {"internals": "packing", "diameter": length(unit.diameter)}
    if isinstance(internals, Trays):
        layout = internals.layout
        keys |= {
            "internals": layout.type,
            "trays": sum(internals.counts),
            "feed_tray": internals.counts[0] + 1,
        }
        keys |= {
            "tray_spacing": length(layout.spacing),
            "weir_length": length(layout.weir_length),
            "weir_height": length(layout.weir_height),
        }
    else:
        keys["packing"] = internals.type
    if len(unit.courses) == 1 or unit.brief.task.construction.shell_thickness:
        keys["shell_thickness"] = length(unit.courses[0][1].shell.thickness)
    keys |= {
        "skirt_height": length(unit.datum),
        "skirt_thickness": length(unit.footed.skirt.part.thickness),
    }
    return {f"construction.{key}": value for key, value in keys.items()}


def note_defaults(unit: Unit, notes: Notes) -> None:
    task = unit.brief.task
    trays = isinstance(unit.internals, Trays)
    notes.default(
        "operation.max_flooding",
        task.operation.max_flooding,
        0.8 if trays else 0.75,
        Text("a liquid that does not foam"),
        "%",
        scale=100,
    )
    notes.default(
        "site.platforms",
        task.site.platforms,
        bool(unit.tower.platforms),
        Text("one at each manhole"),
    )
    if trays:
        notes.default(
            "operation.turndown",
            task.operation.turndown,
            0.7,
            Text("the lowest load"),
            "%",
            scale=100,
        )


def needed_diameters(internals: Trays | Beds) -> list[float]:
    """At which each section would just reach its limit of flooding."""
    limit = internals.limits.flooding if isinstance(internals, Trays) else internals.limit
    return [
        float(round(internals.diameter * math.sqrt(share / limit))) for share in internals.floodings
    ]


def _flows(separation: Separation) -> list[float]:
    """kg/s of the feed, the distillate and the bottoms."""
    moles = (separation.feed.flow, separation.distillate, separation.bottoms)
    return [
        n * float(x @ separation.system.masses)
        for n, x in zip(moles, (separation.system.feed, *separation.products), strict=True)
    ]


def _foundation(unit: Unit) -> dict[str, dict[str, float]]:
    tower = unit.tower
    return {
        name: {
            "weight_N": tower.weight(case),
            "moment_Nm": tower.moment(case) / 1e3,
            "shear_N": tower.shear(case),
        }
        for name, case in (("operating", DESIGN), ("test", TEST), ("erection", ERECTION))
    }


def masses(unit: Unit, apparatus: Apparatus) -> Masses:
    empty = apparatus.mass
    liquid = sum(mass for _, _, mass in unit.tower.liquid)
    states = {"empty": empty, "operating": empty + liquid, "flooded": empty + unit.tower.water[2]}
    return Masses(
        empty,
        states["operating"],
        states["flooded"],
        tuple(map(float, apparatus.centre_of_gravity)),
        {state: [float(round(GRAVITY * mass))] for state, mass in states.items()},
    )


def loads(unit: Unit, weighed: Masses) -> Section:
    c = weighed.section()
    names = (Text("Operating"), Text("Hydrotest"), Text("Erection"))
    rows = (
        (name, *(round(value / 1e3, 1) for value in each.values()))
        for name, each in zip(names, _foundation(unit).values(), strict=True)
    )
    c.table(
        Text("On the foundation, with the insulation, platforms and piping"),
        (Text("State"), Text("Weight, kN"), Text("Moment, kN·m"), Text("Shear force, kN")),
        rows,
    )
    return c


def results(unit: Unit, duties: tuple[float, float]) -> dict[str, Any]:
    separation, internals, system = unit.brief.separation, unit.internals, unit.brief.system
    sections: list[dict[str, Any]] = [
        {
            "required_diameter_mm": D,
            "flooding_fraction": share,
            "pressure_drop_Pa": drop,
            "vapour_kg_s": zone.mean.vapour,
            "liquid_kg_s": zone.mean.liquid,
        }
        for D, share, drop, zone in zip(
            needed_diameters(internals),
            internals.floodings,
            internals.drops,
            unit.brief.zones,
            strict=True,
        )
    ]
    if isinstance(internals, Trays):
        own = {
            "trays": sum(internals.counts),
            "feed_tray": internals.counts[0] + 1,
            "tray_spacing_mm": internals.layout.spacing,
        }
        extra = [
            {"trays": n, "tray_efficiency": E}
            for n, E in zip(internals.counts, internals.efficiencies, strict=True)
        ]
    else:
        extra = [
            {
                "packed_height_m": sum(internals.beds(n)) / 1e3,
                "transfer_unit_height_m": zone.unit_height,
            }
            for n, zone in enumerate(internals.zones)
        ]
        own = {"packed_height_m": sum(each["packed_height_m"] for each in extra)}
    return {
        **dict(
            zip(("feed_kg_s", "distillate_kg_s", "bottoms_kg_s"), _flows(separation), strict=True)
        ),
        **{
            f"{key}_mole_fractions": {
                str(p.name): float(share) for p, share in zip(system.parts, x, strict=True)
            }
            for key, x in zip(("distillate", "bottoms"), separation.products, strict=True)
        },
        "equilibrium_model": system.origin,
        "feed_quality": separation.feed.quality,
        "minimum_reflux": unit.brief.least_reflux,
        "minimum_reflux_at_mean_pressure": separation.least_reflux,
        "reflux": separation.reflux,
        "theoretical_stages": separation.stages,
        "feed_stage": separation.feed_stage,
        **own,
        "top_C": unit.brief.zones[0].ends[0].state.flash.temperature,
        "bottom_C": unit.bottom_temperature,
        "condenser_duty_W": duties[0],
        "reboiler_duty_W": duties[1],
        "diameter_mm": unit.diameter,
        "height_mm": unit.tower.height,
        "volume_m3": unit.volume,
        "flooding_fraction": max(internals.floodings),
        "pressure_drop_Pa": sum(internals.drops),
        "rectifying": sections[0] | extra[0],
        "stripping": sections[1] | extra[1],
        "shell_thicknesses_mm": [course.shell.thickness for _, course in unit.courses],
        "period_s": unit.tower.period,
        "top_deflection_mm": unit.tower.deflection,
        "foundation": _foundation(unit),
    }


def _fitted(internals: Trays | Beds) -> Text:
    if isinstance(internals, Trays):
        return Text(
            "{kind}: {count}, with the feed on tray {feed} from the top",
            kind=internals.name,
            count=sum(internals.counts),
            feed=internals.counts[0] + 1,
        )
    return Text(
        "{kind}: {above} m above the feed and {below} m below",
        kind=internals.name,
        above=sum(internals.beds(0)) / 1e3,
        below=sum(internals.beds(1)) / 1e3,
    )


def summary(unit: Unit) -> tuple[str, ...]:
    separation = unit.brief.separation
    return (
        Text(
            "Ø{diameter}, {height} m high; {internals}",
            diameter=unit.diameter,
            height=round(unit.tower.height / 1e3, 1),
            internals=_fitted(unit.internals),
        ),
        Text(
            "Reflux {reflux} (minimum {least}), {stages} theoretical stages, {flooding} % of "
            "flooding",
            reflux=round(separation.reflux, 2),
            least=round(unit.brief.least_reflux, 2),
            stages=round(float(separation.stages), 1),
            flooding=round(100 * max(unit.internals.floodings)),
        ),
    )


def characteristics(unit: Unit, weighed: Masses) -> Table:
    brief = unit.brief
    rows: list[Row] = [
        *pressure_rows(unit.space),
        (
            Text("Temperature at the top and bottom, °C"),
            [round(brief.zones[0].ends[0].state.flash.temperature), round(unit.bottom_temperature)],
        ),
        (Text("Feed, kg/s"), float(f"{_flows(brief.separation)[0]:.3g}")),
        (Text("Volume, m³"), float(f"{unit.volume:.3g}")),
        (Text("Wind pressure, Pa; seismic intensity"), [brief.wind, brief.intensity]),
        *metal_rows(brief.metal, weighed),
    ]
    return Table(Text("Technical characteristics"), (Text("Parameter"), Text("Value")), tuple(rows))


def data_sheet(unit: Unit, duties: tuple[float, float]) -> Iterator[Table]:
    separation, system, internals = unit.brief.separation, unit.brief.system, unit.internals
    streams = (system.feed, *separation.products)
    rows: list[Row] = [(Text("Flow, kg/s"), *(float(f"{flow:.4g}") for flow in _flows(separation)))]
    for n, part in enumerate(system.parts):
        rows.append(
            (
                Text("{fluid}: mol%; mass%", fluid=part.name),
                *(
                    [round(100 * float(each[n]), 3) for each in (x, system.by_mass(x))]
                    for x in streams
                ),
            )
        )
    yield Table(
        Text("Material balance"),
        (Text("Parameter"), Text("Feed"), Text("Distillate"), Text("Bottoms")),
        tuple(rows),
    )
    bolts = unit.footed.ring.part.bolts
    rows = [
        (Text("Equilibrium"), system.origin),
        (Text("Reflux ratio; its minimum"), [separation.reflux, unit.brief.least_reflux]),
        (Text("Theoretical stages, with the reboiler"), round(float(separation.stages), 1)),
        (Text("Internals"), _fitted(internals)),
        (Text("Diameter needed above and below the feed, mm"), needed_diameters(internals)),
        (Text("Pressure drop, kPa"), sum(internals.drops) / 1e3),
        (Text("Condenser and reboiler, kW"), [duty / 1e3 for duty in duties]),
        (
            Text("Shell, from the bottom"),
            [Figures(course.shell.size) for _, course in unit.courses],
        ),
        (Text("Anchor bolts"), Figures(f"{bolts.count}×M{bolts.thread:g}, Ø{bolts.diameter:g}")),
        (Text("Natural period, s"), round(unit.tower.period, 2)),
        (Text("Insulation, mm"), unit.insulation or Text("none")),
    ]
    yield Table(Text("Process and construction"), (Text("Parameter"), Text("Value")), tuple(rows))


def inputs(brief: Brief) -> Section:
    c = Section(Text("Duty"))
    head = (
        Text("Place"),
        Text("°C"),
        Text("Liquid, kg/s"),
        Text("Vapour, kg/s"),
        Text("Densities, kg/m³"),
        Text("Viscosity, mPa·s"),
        Text("Tension, mN/m"),
    )
    places = (Text("Top"), Text("Above the feed"), Text("Below the feed"), Text("Bottom"))
    ends = (at for zone in brief.zones for at in zone.ends)
    rows = (
        (
            name,
            round(at.state.flash.temperature, 1),
            at.liquid,
            at.vapour,
            [at.state.density, at.state.vapour_density],
            1e3 * at.state.viscosity,
            1e3 * at.state.tension,
        )
        for name, at in zip(places, ends, strict=True)
    )
    c.table(Text("Loads and built-in properties, at the top's pressure"), head, rows)
    c.note(
        Text(
            "The feed enters at {temperature} °C, and boils at {boiling} °C.",
            temperature=round(brief.separation.feed.temperature, 1),
            boiling=round(brief.separation.feed.bubble.temperature, 1),
        )
    )
    return c


def alternatives(selection: Selection) -> Section:
    c = Section(Text("Choice of size"), case=PROCESS)
    rows = [
        ([name, Figures(f"Ø{mm(diameter)}")], why) for name, diameter, why in selection.refused[-5:]
    ]
    rows.append(
        (
            [selection.unit.internals.name, Figures(f"Ø{mm(selection.unit.diameter)}")],
            Text("Chosen."),
        )
    )
    c.table(Text("The narrowest that works"), (Text("Size"), Text("Verdict")), rows)
    return c


def warnings(unit: Unit) -> Iterator[str]:
    tower, internals, pressure = unit.tower, unit.internals, unit.brief.system.pressure
    if (drop := sum(internals.drops)) > pressure:
        yield Text(
            "The pressure drop is {percent} % of the top's pressure, and the stages are counted "
            "at one mean pressure. Packing would lose less.",
            percent=round(100 * drop / pressure),
        )
    if min(needed := needed_diameters(internals)) < 0.7 * max(needed):
        yield Text(
            "One section needs only {narrow} mm and the other {wide} mm. A column of two "
            "diameters, which is not offered, would be lighter.",
            narrow=min(needed),
            wide=max(needed),
        )
    speed = (unit.diameter + 2 * unit.insulation) / 1e3 / (STROUHAL * tower.period)
    if tower.height > SLENDER * unit.diameter and speed < 1.28 * math.sqrt(
        unit.brief.wind * (tower.height / 1e4) ** 0.31
    ):
        yield Text(
            "Vortices are shed at the natural period in a wind of {speed} m/s. That resonance is "
            "not checked: check it, or fit strakes or guides.",
            speed=round(speed, 1),
        )
    if tower.deflection > tower.height / SWAY:
        yield Text(
            "The top sways by {deflection} mm in the design wind, over 1/200 of the height. Guide"
            " the column from a structure, or thicken it.",
            deflection=round(tower.deflection),
        )
    if (top := unit.brief.zones[0].ends[0].state.flash.temperature) < 35:
        yield Text(
            "The distillate condenses at {temperature} °C, too cold for cooling water. A higher "
            "pressure would spare a refrigerant.",
            temperature=round(top),
        )


def requirements(unit: Unit) -> Iterator[str]:
    yield from welding_requirements(unit.metal)
    yield Text(
        "Hydrotest at {pressure} MPa at the top, in the working position.",
        pressure=unit.space.test_pressure,
    )
    if isinstance(unit.internals, Trays):
        yield (
            Text(
                "Trays are numbered from the top. Make the decks in panels that pass the "
                "manholes, and level them within 3 mm."
            )
            if unit.diameter >= ENTERED_FROM
            else Text(
                "Trays are numbered from the top. Put them in through the top as cartridges, with"
                " split rings, and level them within 3 mm."
            )
        )
    else:
        yield Text(
            "Drill the distributors for 100 drip points a square metre. Hold each bed down with a"
            " mesh."
        )
    yield Text(
        "Bolt holes straddle the main axes. In the section, studs are brought into the cutting "
        "plane."
    )
    yield Text(
        "Vent the top of the skirt by four holes of 25 mm. The anchor bolts' length in the "
        "concrete is the foundation designer's."
    )
    if unit.insulation:
        yield Text("Insulate on site, {thickness} mm thick.", thickness=unit.insulation)


def not_checked(unit: Unit) -> Iterator[str]:
    yield from (line for line in NOT_CHECKED if line is not NO_SITE_LOADS)
    yield Text(
        "The foundation and its give; transport, lifting and raising; resonance across the wind; "
        "fatigue"
    )
    yield Text(
        "The strength of the trays, grids and their supports; thermal stress at the top of the "
        "skirt"
    )
    yield Text("Foaming and fouling; the flows are taken as constant in moles within each section")
    yield Text("Platforms, ladders and piping are allowances in the loads, and are not modelled")
