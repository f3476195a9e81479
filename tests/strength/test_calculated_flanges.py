"""Flanges beyond the tables, held against statics and against a vessel that is fixed."""

import math

import pytest

import designgen
from designgen.catalogues.gost.flanges import nut_for, pipe_flanges, root_area
from designgen.catalogues.gost.stock import PIPE_DIAMETERS
from geometry.parts.bolting import Flange


def vessel(diameter, pressure, temperature=200, material="09Г2С", **top):
    return {
        "kind": "vessel",
        "service": {
            "design_pressure": f"{pressure} MPa g",
            "design_temperature": f"{temperature} °C",
        },
        "construction": {
            "diameter": f"{diameter} mm",
            "length": f"{3 * diameter} mm",
            "material": material,
            "supports": "saddles",
        },
        "right": {"flanged": True, **top},
    }


def body_flange(design):
    parts = (item.part for item in design.result.apparatus.items)
    return max((p for p in parts if isinstance(p, Flange)), key=lambda p: p.outer_diameter)


@pytest.mark.parametrize(
    ("diameter", "pressure", "temperature", "material"),
    [
        (600, 15.9, 400, "09Г2С"),
        (1000, 15.9, 300, "12Х18Н10Т"),
        (1400, 15.9, 100, "09Г2С"),
        (2000, 10, 100, "09Г2С"),
        (3000, 6.3, 100, "09Г2С"),
    ],
)
def test_a_calculated_flange_can_be_built_and_its_studs_hold_the_end_force(
    diameter, pressure, temperature, material
):
    design = designgen.size(vessel(diameter, pressure, temperature, material))
    flange = body_flange(design)
    bolts, hub = flange.bolts, flange.hub
    assert design.passed
    strongest_stud = 230  # MPa, allowed at 20 °C
    end_force = pressure * math.pi / 4 * diameter**2
    assert end_force < bolts.count * root_area(bolts.thread) * strongest_stud
    corners = nut_for(bolts.thread).across_flats / math.cos(math.pi / 6)
    assert corners < bolts.diameter * math.sin(math.pi / bolts.count)
    assert hub.large_diameter < bolts.diameter - corners
    assert hub.taper_length >= 3 * (hub.large_diameter - hub.small_diameter) / 2


def test_a_fixed_calculated_flange_does_not_grow_with_the_pressure():
    free = designgen.size(vessel(1000, 8))
    fixed = free.results["as_fixed"]
    assert fixed["right"]["flange_pn"] == 80

    def frozen(pressure):
        task = vessel(1000, pressure, **fixed["right"])
        return designgen.size(task | {"shell": fixed["shell"]})

    pressed = frozen(9.5)
    assert body_flange(frozen(8)) == body_flange(free) == body_flange(pressed)
    assert any(k.id.startswith("flange.") and not k.passed for _, k in pressed.checks())


@pytest.mark.parametrize("facing", ["raised", "male-female", "ring-joint"])
@pytest.mark.parametrize("dn", [900, 1000, 1200, 1400])
def test_the_parts_of_a_wide_pipe_flange_nest(dn, facing):
    rows = pipe_flanges(dn, facing)
    assert rows
    for row in rows:
        bolts, gasket = row.bolts, row.gasket()
        assert PIPE_DIAMETERS[dn] < gasket.inner_diameter < gasket.outer_diameter <= row.face
        assert row.face < bolts.diameter - bolts.hole < bolts.diameter + bolts.hole < row.outside
        assert row.hub.large_diameter < bolts.diameter - nut_for(bolts.thread).across_flats


@pytest.mark.parametrize("blind", [False, True])
@pytest.mark.parametrize("dn", [900, 1200, 1400])
def test_a_vessel_takes_a_nozzle_of_up_to_dn1400(dn, blind):
    nozzle = {"service": "Vapour", "dn": dn, "location": "side", "blind": blind}
    design = designgen.size(vessel(2800, 0.6) | {"right": {}, "nozzle": [nozzle]})
    assert design.passed and dn in [each["dn"] for each in design.to_dict()["nozzles"]]
