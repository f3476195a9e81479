"""Nozzles whose walls have no allowances, given by their middle surfaces."""

from designgen.calc.roots import root
from designgen.codes.chamber import MaterialSpec
from designgen.codes.components import Host
from designgen.codes.gost34233.code import GOST_34233
from designgen.codes.gost34233.general import total_allowance
from designgen.mechanics.nozzle_loads import check_piping_loads
from geometry.parts.nozzles import Neck, Pad
from geometry.parts.seats import FlatSeat
from geometry.parts.walls import Cone, Cylinder, DishedHead, FlatHead
from tests.validation.recorded import chamber

SIGMA = 180.0


class Bare(type(GOST_34233)):
    def wall_allowance(self, c, metal, thickness, stock):
        return c(total_allowance, c1=0.0, c2=0.0, c3=0.0)

    def allowable_stress(self, steel, case, thickness):
        return SIGMA, ""


METAL = MaterialSpec(GOST_34233.catalogue.steels["09Г2С"], 0.0, 1.0, Bare())


def nozzle(shape, D, e, d, eb, rim=0.0, pad=0.0, angle=45.0, pressure=0.0, external=0.0):
    """Return the host, the neck, its metal and the pad. The neck is as long as it is wide."""
    wall = {
        "cylinder": Cylinder(D - e, e, 4 * D),
        "sphere": DishedHead(D - e, e, (D - e) / 2, 0.0),
        "cone": Cone(D, e, d + eb, angle, 0.0, 0.0),
        "plate": FlatHead(D, e, D),
    }[shape]
    seat = wall.seat if shape == "cylinder" else wall.seat(0.0) if shape == "sphere" else FlatSeat()
    return (
        Host(wall, METAL, chamber(pressure, 20.0, external), 4 * D),
        Neck(d + eb, eb, seat.height + e + d, seat),
        METAL,
        Pad(d + eb, rim, pad, seat.grown(e)) if pad else None,
    )


def allowed_multiple(parts, loads, share=0.0, without=""):
    """Return the multiple of the loads at which a check fails, other than the one named."""

    def excess(k):
        checks = check_piping_loads("", *parts, loads.times(k), share).checks
        return max(check.utilisation for check in checks if check.id != without) - 1

    return root(excess, 0.0, 1e12)
