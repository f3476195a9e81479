"""Beds of random packing: flooding, wetting, height and pressure drop."""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import cached_property

from designgen.calc.record import PROCESS, Section, Value
from designgen.calc.sources import DESIGN_RULE, TEXTBOOK
from designgen.equipment.body.walls import round_up
from designgen.equipment.column.basis import Brief, Zone, diffusivities, require_working
from designgen.errors import NoFit
from designgen.process import column_hydraulics as flow
from designgen.process import hydraulics, mass_transfer
from designgen.standards.packings import PACKINGS, Packing
from drawings.language import Text

LEAST_WETTED, RINGS_ACROSS = 0.1, 10
TALLEST_BED = 6000.0
HOLDUP = 0.06
"""The share of a bed that its liquid takes, for the weight."""


@dataclass(frozen=True)
class Packed:
    """One section; `height` is in mm."""

    flooding: float
    height: float
    unit_height: float
    drop: float
    section: Section


@dataclass(frozen=True)
class Beds:
    brief: Brief
    diameter: float
    type: str

    @property
    def packing(self) -> Packing:
        return PACKINGS[self.type]

    @property
    def name(self) -> str:
        return self.packing.name

    @property
    def limit(self) -> float:
        return self.brief.task.operation.max_flooding or 0.75

    def _packed(self, zone: Zone) -> Packed:
        c = Section(Text("Packing: {zone}", zone=zone.name), case=PROCESS)
        area = math.pi * self.diameter**2 / 4e6
        separation = self.brief.separation
        a = self.packing.surface
        e = self.packing.voidage
        floodings = []
        for heading, at in zip(
            (Text("At the top of the section"), Text("At the bottom of the section")),
            zone.ends,
            strict=True,
        ):
            c.heading(heading)
            limit = c(
                flow.packing_flooding,
                L=at.liquid,
                G=at.vapour,
                rho=at.state.density,
                rho_v=at.state.vapour_density,
                mu=at.state.viscosity,
                a=a,
                e=e,
            )
            floodings.append(
                c(
                    flow.flooding_share,
                    w=c(hydraulics.velocity, G=at.vapour, rho=at.state.vapour_density, S=area),
                    w_f=limit,
                )
            )
            c.check(
                Text("Flooding"), TEXTBOOK, floodings[-1], Value(self.limit, flow.FloodingLimit)
            )
        c.heading(Text("In the middle of the section"))
        state = zone.mean.state
        vapour = {"rho": state.vapour_density, "mu": state.vapour_viscosity}
        liquid = {"rho": state.density, "mu": state.viscosity}
        w = c(hydraulics.velocity, G=zone.mean.vapour, rho=state.vapour_density, S=area)
        q = c.named(
            mass_transfer.Irrigation,
            c(hydraulics.velocity, G=zone.mean.liquid, rho=state.density, S=area),
        )
        wetted = c(mass_transfer.wetted_share, q=q, a=a)
        Re = c(mass_transfer.bed_reynolds, w=w, a=a, **vapour)
        c.check(Text("Wetting"), DESIGN_RULE, Value(LEAST_WETTED, flow.LeastWetted), wetted)
        if given := self.brief.task.construction.transfer_unit_height:
            unit = c.given(mass_transfer.UnitHeight, given / 1e3, Text("the task"))
            ruled = 0.0
        else:
            D_y, D_x = diffusivities(c, separation, state)
            h_y = c(
                mass_transfer.vapour_height,
                e=e,
                a=a,
                psi=wetted,
                Re=Re,
                Sc=c(mass_transfer.schmidt, D=D_y, **vapour),
            )
            h_x = c(
                mass_transfer.liquid_height,
                Re=c(mass_transfer.bed_reynolds, w=q, a=a, **liquid),
                Sc=c(mass_transfer.schmidt, D=D_x, **liquid),
                **liquid,
            )
            ruled = c(
                mass_transfer.height_by_rule,
                N=separation.stages_in(zone.above),
                d=self.packing.size / 1e3,
                sigma=state.tension,
            )
            lam = c(
                mass_transfer.stripping_factor,
                m=separation.curve_slope(zone.above),
                s=separation.slopes[not zone.above],
            )
            unit = c(mass_transfer.unit_height, h_y=h_y, h_x=h_x, lam=lam)
        needed = c(
            mass_transfer.packed_height,
            n=c.given(
                mass_transfer.Units,
                separation.transfer_units(zone.above),
                Text("without the reboiler"),
            ),
            h=unit,
            H=ruled,
        )
        height = c.given(
            mass_transfer.PackedHeight,
            round_up(max(1e3 * needed, 500), 100) / 1e3,
            Text("rounded up"),
        )
        drop = c(
            flow.bed_drop,
            Re=Re,
            H=height,
            a=a,
            e=e,
            rho_v=state.vapour_density,
            w=w,
            b=self.packing.irrigated,
            q=q,
        )
        return Packed(max(floodings), round(1e3 * height), unit, drop, c)

    @cached_property
    def zones(self) -> list[Packed]:
        return list(map(self._packed, self.brief.zones))

    @property
    def sections(self) -> list[Section]:
        return [zone.section for zone in self.zones]

    @property
    def floodings(self) -> list[float]:
        return [zone.flooding for zone in self.zones]

    @property
    def drops(self) -> list[float]:
        return [zone.drop for zone in self.zones]

    @property
    def holdups(self) -> list[float]:
        area = math.pi * self.diameter**2 / 4e9
        return [
            HOLDUP * area * own.height * zone.mean.state.density
            for own, zone in zip(self.zones, self.brief.zones, strict=True)
        ]

    def beds(self, n: int) -> list[float]:
        """The heights in one section, each short enough for its liquid to stay spread."""
        count = math.ceil(
            self.zones[n].height
            / min(TALLEST_BED, max(1500, self.packing.tallest_bed * self.diameter))
        )
        return [round_up(self.zones[n].height / count, 50)] * count


def beds_for(brief: Brief, diameter: float, lenient: bool) -> Beds:
    name = (
        brief.task.construction.packing
        or f"pall-{25 if diameter < 900 else 35 if diameter < 1600 else 50}"
    )
    beds = Beds(brief, diameter, name)
    if diameter < RINGS_ACROSS * beds.packing.size:
        raise NoFit(Text("The column must be at least ten rings wide."))
    require_working(beds.sections, lenient)
    return beds
