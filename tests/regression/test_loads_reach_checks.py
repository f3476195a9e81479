"""A part gets the checks that it needs, and they get the right loads.

A test of a formula does not show this. Each oracle here is worked out by another method, and none
reads the record of designs.
"""

import math
from dataclasses import replace

import pytest

import designgen
from designgen.calc.record import Step
from designgen.codes.gost34233 import columns, cylinders, lugs, saddles
from geometry.parts.skirts import BaseRing, Skirt
from geometry.parts.walls import Cylinder
from tests.tasks import design_of, example
from tests.validation.recorded import chamber, metal

GRAVITY = 9.81
STABILITY_MARGIN = 2.4
MODULUS = 199_000.0
"""MPa, of a low-alloy steel at 20 °C."""
STEEL = metal("09Г2С", corrosion=0.0)


def utilisations(design, check_id):
    return [k["utilisation"] for k in design.to_dict()["checks"] if k["id"] == check_id]


def inputs_behind(design, check_id, formula, symbol):
    """Yield each check with this id, and the value of a symbol in the formula that it rests on."""
    for chapter, check in design.checks():
        if check.id == check_id:
            for entry in chapter.section.leading_to([check]):
                if isinstance(entry, Step) and entry.formula is formula:
                    yield check, entry.inputs[symbol]


def vessel(service, construction, **tables):
    service = {"fluid": "nitrogen", "design_temperature": "20 °C", **service}
    construction = {"material": "09Г2С", "corrosion_allowance": "0 mm", **construction}
    return designgen.size(
        {"kind": "vessel", "service": service, "construction": construction, **tables}
    )


def pierced_vessel(external):
    """A short vessel with one large opening that has no pad."""
    nozzle = {"service": "Vapour", "dn": 500, "location": "side", "wall": "8 mm"}
    return vessel(
        {"design_pressure": "0.1 MPa g", "external_pressure": f"{external} MPa"},
        {
            "orientation": "vertical",
            "diameter": "1000 mm",
            "length": "1800 mm",
            "weld_factor": 1.0,
            "usual_nozzles": False,
        },
        shell={"thickness": "12 mm", "rings": 0},
        nozzle=[nozzle | {"pad_thickness": "0 mm"}],
    )


def test_an_opening_fails_under_an_external_pressure_that_the_plain_shell_bears():
    """The oracle is the pressure-area balance for yielding, and Windenburg and Trilling's formula
    for buckling. GOST 34233.2 takes 80 % of their pressure."""
    external = 1.0
    design = pierced_vessel(external)
    parts = design.to_dict()["parts"]
    shell = next(part for part in parts if part["type"] == "cylinder")
    stress = shell["design"]["allowable_stress_MPa"]
    D, s = 1000, 12 - shell["design"]["allowance_mm"]
    d, neck = 530 - 2 * 8, 8 * 0.85
    span = 1800 + 2 * (40 + D / 12)
    along, outward = math.sqrt(D * s), 1.25 * math.sqrt(d * neck)
    loaded_area = D / 2 * (along + neck + d / 2) + d / 2 * (outward + s)
    yielding = stress * ((along + neck) * s + outward * neck) / loaded_area
    buckling = 0.8 * 2.6 * MODULUS * (s / D) ** 2.5 / (span / D - 0.45 * math.sqrt(s / D))
    expected = external * math.hypot(1 / yielding, STABILITY_MARGIN / buckling)

    assert max(utilisations(design, "cylinder.external-pressure")) < 1 < expected
    assert utilisations(design, "opening.external-pressure") == [pytest.approx(expected, rel=0.03)]
    assert not design.passed


@pytest.mark.parametrize("name", ["receiver", "vacuum-settler"])
def test_every_opening_of_a_vacuum_vessel_is_checked_for_the_vacuum(name):
    checks = [k for k in design_of(name).to_dict()["checks"] if k["case"] == "design"]
    internal, external = (
        [k["section"] for k in checks if k["id"] == f"opening.{side}-pressure"]
        for side in ("internal", "external")
    )
    assert external == internal != []


def _column_shell(tube, force):
    load = columns.Loaded(chamber(0.0, 20).cases[0], force, force, 0.0)
    return columns.check_column_section("", tube, STEEL, [load], tube.length, tube.length)


def _skirt(tube, force):
    load = columns.Loaded(chamber(0.0, 20).cases[0], force, force, 0.0)
    skirt = Skirt(tube.inner_diameter, tube.thickness, 2000)
    return columns.check_skirt("", skirt, STEEL, [load], tube.length, tube.thickness)


def _vessel_shell(tube, force):
    service = chamber(0.0, 20)
    loads = cylinders.AxialLoads(0.0, force, 0.0, 0.0)
    section = cylinders.check_axial_loads("", tube, STEEL, service, 2000, loads, None)
    return replace(section, entries=[k for k in section.checks if k.case == "design"])


@pytest.mark.parametrize(
    ("check", "check_id"),
    [
        (_column_shell, "column-shell.combined-stability"),
        (_skirt, "skirt.stability-at-openings"),
        (_vessel_shell, "cylinder.combined-stability"),
    ],
)
def test_a_slender_shell_is_used_up_by_eulers_load_for_a_cantilever(check, check_id):
    """Euler's load for a column that is fixed at its foot and free at its top is π²EI / 4H²."""
    bore, wall, height = 400.0, 20.0, 40_000.0
    inertia = math.pi / 64 * ((bore + 2 * wall) ** 4 - bore**4)
    force = math.pi**2 * MODULUS * inertia / (4 * height**2) / STABILITY_MARGIN
    (found,) = (k for k in check(Cylinder(bore, wall, height), force).checks if k.id == check_id)
    # The plate's tolerance takes 4 % of the wall, so the check must ask for a little more.
    assert 1 < found.utilisation < 1.1


@pytest.mark.parametrize(
    "check_id", ["column-shell.combined-stability", "skirt.stability-at-openings"]
)
def test_a_designed_column_buckles_over_twice_the_height_of_its_model(check_id):
    design = design_of("narrow-column")
    top = max(nozzle["root_mm"][2] for nozzle in design.to_dict()["nozzles"])
    ((_, _, foot),) = design.result.apparatus.pieces(BaseRing)
    height = top - foot.origin[2]
    lengths = [length for _, length in inputs_behind(design, check_id, cylinders.slenderness, "l")]
    assert lengths
    assert lengths == pytest.approx([2 * height] * len(lengths), rel=0.03)


def weights_on_supports(design):
    """The greatest weight in N that the shell at the supports, and their steelwork, is checked
    for."""
    is_on_saddles = bool(utilisations(design, "saddle.web-and-ribs"))
    formula = saddles.reaction if is_on_saddles else lugs.lug_load
    ids = ("saddle.shell-axial", "saddle.web-and-ribs")
    return [
        max(weight for _, weight in inputs_behind(design, check_id, formula, "G"))
        for check_id in (ids if is_on_saddles else ("lug.shell-load", "lug.gussets"))
    ]


@pytest.mark.parametrize("supports", ["saddles", "lugs", "legs"])
def test_the_supports_of_a_gas_vessel_carry_the_water_of_its_hydrotest(supports):
    """The water is that of a cylinder and two 2:1 heads; it weighs far more than the steel."""
    orientation = "horizontal" if supports == "saddles" else "vertical"
    sizes = {"diameter": "1600 mm", "length": "3000 mm"}
    design = vessel(
        {"design_pressure": "0.3 MPa g"},
        {"orientation": orientation, "supports": supports, **sizes},
        nozzle=[{"service": "Gas", "dn": 50, "location": "top"}],
    )
    water = 1000 * (math.pi / 4 * 1.6**2 * 3.0 + 2 * math.pi / 24 * 1.6**3)
    flooded = GRAVITY * (design.mass_kg + water)
    assert weights_on_supports(design) == pytest.approx([flooded, flooded], rel=0.05)


AIR = {"fluid": "air", "flow": "1 kg/s", "pressure": "0.3 MPa g", "inlet": "150 °C"}
LIGHT_CONTENTS = {
    "horizontal-exchanger": lambda: design_of("benzene-kettle"),
    "vertical-exchanger": lambda: designgen.size(
        example(
            "benzene-cooler", hot=AIR, construction={"orientation": "vertical", "tube_side": "cold"}
        )
    ),
    "evaporator": lambda: design_of("licl-evaporator"),
    "stirred": lambda: designgen.size(example("jacketed-reactor", contents={"fluid": "heptane"})),
}


@pytest.mark.parametrize("name", LIGHT_CONTENTS)
def test_the_supports_of_every_kind_carry_the_flooded_mass_of_the_finished_model(name):
    """The finished parts are weighed apart from the estimate that the supports are sized for."""
    design = LIGHT_CONTENTS[name]()
    assert min(weights_on_supports(design)) > 0.95 * GRAVITY * design.results["flooded_mass_kg"]


def test_a_columns_skirt_carries_the_water_of_its_hydrotest():
    design = design_of("benzene-toluene-column")
    parts = design.to_dict()["parts"]
    shells = [(p["quantity"], p["dimensions_mm"]) for p in parts if p["type"] == "cylinder"]
    water = sum(n * math.pi / 4 * d["inner_diameter"] ** 2 * d["length"] for n, d in shells) / 1e6
    behind = inputs_behind(design, "skirt.stability-at-openings", columns.pierced_usage, "F")
    forces = {str(check.case): force for check, force in behind}
    # The test adds only water to the erected column. The heads hold a little more of it.
    assert 1 < (forces["test"] - forces["erection"]) / (GRAVITY * water) < 1.1
