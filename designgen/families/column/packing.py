"""Beds of random packing: flooding, wetting, height and pressure drop."""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import cached_property

from designgen.calc.record import PROCESS, Section, Value
from designgen.calc.sources import DESIGN_RULE, TEXTBOOK
from designgen.catalogues.packings import PACKINGS, Packing
from designgen.families.column.basis import (
    DesignBasis,
    Naming,
    Traffic,
    Zone,
    at_both_ends,
    diffusivities,
)
from designgen.families.column.working_range import (
    WETTING,
    Overloaded,
    check_range,
    require_hydraulics,
)
from designgen.mechanical.choice import Mode
from designgen.mechanical.walls import round_up
from designgen.process import column_hydraulics as flow
from designgen.process import hydraulics, mass_transfer
from drawings.language import Text

BED_FLOODING = 0.75
"""A bed runs at up to this share of flooding, unless the task sets another."""
LEAST_WETTED = 0.1
RINGS_ACROSS = 10
TALLEST_BED = 6000.0
HOLDUP = 0.06
"""The share of a bed that its liquid takes, for the weight."""


@dataclass(frozen=True)
class Packed:
    """One packed section. Its `height` is in mm, its `unit_height` in m and its `drop` in Pa."""

    flooding: float
    wetted: float
    height: float
    unit_height: float
    drop: float
    section: Section


@dataclass(frozen=True)
class Beds:
    """The packing of a column of one diameter, in mm."""

    basis: DesignBasis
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
        return self.basis.task.operation.max_flooding or BED_FLOODING

    @property
    def area(self) -> float:
        """The column's cross-section in m²."""
        return math.pi * self.diameter**2 / 4e6

    def _check_flooding(self, c: Section, at: Traffic, here: Naming) -> float:
        state = at.state
        w_f = c(
            flow.packing_flooding,
            L=at.liquid,
            G=at.vapour,
            rho=state.density,
            rho_v=state.vapour_density,
            mu=state.viscosity,
            a=self.packing.surface,
            e=self.packing.voidage,
        )
        w = c(hydraulics.velocity, G=at.vapour, rho=state.vapour_density, S=self.area)
        share = c(flow.flooding_share, w=w, w_f=w_f)
        limit = Value(self.limit, flow.FloodingLimit)
        c.check("packing.flooding", here(Text("Flooding")), TEXTBOOK, share, limit)
        return share

    def _unit_height(
        self, c: Section, zone: Zone, q: float, wetted: float, Re: float
    ) -> tuple[float, float]:
        """Return the height of a transfer unit, and the section's least by rule of thumb, in m."""
        if given := self.basis.task.construction.transfer_unit_height:
            return c.given(mass_transfer.UnitHeight, given / 1e3, Text("the task")), 0.0
        separation, state = self.basis.separation, zone.mean.state
        a, e = self.packing.surface, self.packing.voidage
        D_y, D_x = diffusivities(c, separation, state)
        Sc_y = c(mass_transfer.schmidt, D=D_y, rho=state.vapour_density, mu=state.vapour_viscosity)
        h_y = c(mass_transfer.vapour_height, e=e, a=a, psi=wetted, Re=Re, Sc=Sc_y)
        liquid = {"rho": state.density, "mu": state.viscosity}
        Re_x = c(mass_transfer.bed_reynolds, w=q, a=a, **liquid)
        Sc_x = c(mass_transfer.schmidt, D=D_x, **liquid)
        h_x = c(mass_transfer.liquid_height, Re=Re_x, Sc=Sc_x, **liquid)
        stages, ring = separation.stages_in(zone.above), self.packing.size / 1e3
        ruled = c(mass_transfer.height_by_rule, N=stages, d=ring, sigma=state.tension)
        slope, operating = separation.curve_slope(zone.above), separation.slopes[not zone.above]
        lam = c(mass_transfer.stripping_factor, m=slope, s=operating)
        return c(mass_transfer.unit_height, h_y=h_y, h_x=h_x, lam=lam), ruled

    def flooding_in(self, zone: Zone) -> tuple[Section, float]:
        """Start the calculation of a section with its checks of flooding; give the worst share."""
        c = Section(Text("Packing: {zone}", zone=zone.name), case=PROCESS)
        return c, max(self._check_flooding(c, *end) for end in at_both_ends(c, zone))

    def _packed(self, zone: Zone) -> Packed:
        c, flooding = self.flooding_in(zone)
        c.heading(Text("In the middle of the section"))
        at, state = zone.mean, zone.mean.state
        a, e = self.packing.surface, self.packing.voidage
        rho_v = state.vapour_density
        w = c(hydraulics.velocity, G=at.vapour, rho=rho_v, S=self.area)
        q = c(hydraulics.velocity, G=at.liquid, rho=state.density, S=self.area)
        q = c.named(mass_transfer.Irrigation, q)
        wetted = c(mass_transfer.wetted_share, q=q, a=a)
        Re = c(mass_transfer.bed_reynolds, w=w, a=a, rho=rho_v, mu=state.vapour_viscosity)
        c.check(
            WETTING, Text("Wetting"), DESIGN_RULE, Value(LEAST_WETTED, flow.LeastWetted), wetted
        )
        unit, ruled = self._unit_height(c, zone, q, wetted, Re)
        units = self.basis.separation.transfer_units(zone.above)
        n = c.given(mass_transfer.Units, units, Text("without the reboiler"))
        needed = c(mass_transfer.packed_height, n=n, h=unit, H=ruled)
        rounded = round_up(max(1e3 * needed, 500), 100) / 1e3
        height = c.given(mass_transfer.PackedHeight, rounded, Text("rounded up"))
        b = self.packing.irrigated
        drop = c(flow.bed_drop, Re=Re, H=height, a=a, e=e, rho_v=rho_v, w=w, b=b, q=q)
        return Packed(flooding, wetted, round(1e3 * height), unit, drop, c)

    @cached_property
    def zones(self) -> list[Packed]:
        return list(map(self._packed, self.basis.zones))

    @cached_property
    def working_range(self) -> Section:
        return check_range(self.basis, self.floodings, self.drops)

    @property
    def sections(self) -> list[Section]:
        return [*(zone.section for zone in self.zones), self.working_range]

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
            for own, zone in zip(self.zones, self.basis.zones, strict=True)
        ]

    def beds(self, n: int) -> list[float]:
        """Return the heights in mm of a section's beds, each short enough to keep liquid spread."""
        tallest = min(TALLEST_BED, max(1500, self.packing.tallest_bed * self.diameter))
        count = math.ceil(self.zones[n].height / tallest)
        return [round_up(self.zones[n].height / count, 50)] * count


def usual_packing(diameter: float) -> str:
    """Return the Pall rings that suit a column of this diameter in mm."""
    if diameter < 900:
        return "pall-25"
    return "pall-35" if diameter < 1600 else "pall-50"


def beds_for(basis: DesignBasis, diameter: float, mode: Mode) -> Beds:
    """Return the packing for a diameter in mm. In `Mode.DESIGN`, refuse one that does not work."""
    beds = Beds(basis, diameter, basis.task.construction.packing or usual_packing(diameter))
    if diameter < RINGS_ACROSS * beds.packing.size:
        raise Overloaded(Text("The column must be at least ten rings wide."))
    if mode is Mode.DESIGN:
        # In a bed that floods, the pressure drop may have no value at all.
        require_hydraulics(beds.flooding_in(zone)[0] for zone in basis.zones)
        require_hydraulics(zone.section for zone in beds.zones)
    return beds
