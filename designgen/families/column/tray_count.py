"""The trays' efficiency, and how many of them the separation takes."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import cast

from designgen.calc.formula import Quantity
from designgen.calc.record import PROCESS, Batch, Calculator, Section, Value
from designgen.calc.sources import DEFINITION
from designgen.errors import Infeasible
from designgen.families.column.basis import DesignBasis, Zone, diffusivities
from designgen.families.column.tray_hydraulics import Working
from designgen.families.column.tray_layout import Layout
from designgen.process import hydraulics, mass_transfer
from drawings.language import Text

_NEEDED = Quantity("N_R", "", "Trays needed")
_FITTED = Quantity("N_t", "", "Trays fitted")


@dataclass(frozen=True)
class TrayCount:
    """The number and mean efficiency of the trays above the feed's tray, and of the rest."""

    counts: tuple[int, int]
    efficiencies: list[float]
    section: Section


@dataclass(frozen=True)
class _Efficiency:
    """The efficiency of the trays of one section. `tray` is the one in its middle."""

    basis: DesignBasis
    zone: Zone
    layout: Layout
    tray: Working

    def transfer_units(self, c: Calculator) -> tuple[float, float]:
        """Return the transfer units of the vapour and of the liquid on one tray."""
        layout, at, state = self.layout, self.zone.mean, self.zone.mean.state
        rho_v = state.vapour_density
        D_y, D_x = diffusivities(c, self.basis.separation, state)
        w = c(hydraulics.velocity, G=at.vapour, rho=rho_v, S=layout.active)
        Sc = c(mass_transfer.schmidt, mu=state.vapour_viscosity, rho=rho_v, D=D_y)
        liquid = at.liquid / state.density
        q = liquid * 2 * layout.weir_offset / 1e3 / layout.active
        n_y = c(mass_transfer.vapour_units, h=layout.weir_height / 1e3, q=q, Sc=Sc, w=w, rho=rho_v)
        if n_y < 0.1:
            raise Infeasible(Text("The vapour is too fast for the method of tray efficiency."))
        # The froth holds about half of the liquid that would stand up to the crest.
        stay = 0.5 * float(self.tray.head) * layout.active / liquid
        return n_y, c(mass_transfer.liquid_units, D=D_x, tau=stay, w=w, rho=rho_v)

    def murphree(self, c: Calculator, units: tuple[float, float], slope: float) -> float:
        """Return the Murphree efficiency where the equilibrium curve has this `slope`."""
        construction = self.basis.task.construction
        if given := construction.tray_efficiency:
            return cast(float, c.given(mass_transfer.Murphree, given, Text("the task")))
        operating = self.basis.separation.slopes[not self.zone.above]
        lam = c(mass_transfer.stripping_factor, m=max(slope, 1e-3), s=operating)
        E = c(mass_transfer.point_efficiency, n_y=units[0], n_x=units[1], lam=lam)
        if construction.mixing_cells:
            E = c(mass_transfer.in_cells, E=E, lam=lam, n=construction.mixing_cells)
        E = c(mass_transfer.with_entrainment, E=E, psi=min(float(self.tray.entrained), 0.5))
        return min(cast(float, E), 1.0)


def _fitted(c: Section, basis: DesignBasis, needed: tuple[int, int]) -> tuple[int, int]:
    """A number that the task fixes is shared as the need is, and checked against it."""
    construction = basis.task.construction
    above, below = max(needed[0], 1), max(needed[1], 1)
    if not construction.trays:
        return above, below
    if construction.feed_tray:
        above = construction.feed_tray - 1
    else:
        above = min(
            max(1, round(construction.trays * above / (above + below))), construction.trays - 1
        )
    counts = above, construction.trays - above
    for zone, need, count in zip(basis.zones, needed, counts, strict=True):
        name = Text("Trays: {zone}", zone=zone.name)
        c.check("tray.count", name, DEFINITION, Value(need, _NEEDED), Value(count or 0.1, _FITTED))
    return counts


def count_trays(basis: DesignBasis, layout: Layout, middles: Sequence[Working]) -> TrayCount:
    """Count the real trays, from a working tray in the middle of each section."""
    c = Section(Text("Efficiency and number of trays"), case=PROCESS)
    separation, given = basis.separation, basis.task.construction.tray_efficiency
    sections, means = {}, []
    for zone, tray in zip(basis.zones, middles, strict=True):
        c.heading(zone.name)
        efficiency = _Efficiency(basis, zone, layout, tray)
        units = (1.0, 1.0) if given else efficiency.transfer_units(c)
        sections[zone.above] = efficiency, units
        means.append(efficiency.murphree(c, units, separation.curve_slope(zone.above)))

    def local(above: bool, slope: float) -> float:
        efficiency, units = sections[above]
        return float(efficiency.murphree(Batch(), units, slope))

    needed = separation.trays(local)
    c.note(
        Text(
            "Each tray's efficiency follows the slope of the equilibrium there. That takes "
            "{above} trays above the feed's tray, and {below} from it down.",
            above=needed[0],
            below=needed[1],
        )
    )
    return TrayCount(_fitted(c, basis, needed), means, c)
