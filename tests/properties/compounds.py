"""Rewrites the extract of thermo's data.

Usage: python -m tests.properties.compounds
"""

import json

import thermo

from designgen.properties.compounds import EXTRACT, chemical
from designgen.properties.fits import ESTIMATED, ESTIMATED_VAPOUR_PRESSURE, MEASURED
from designgen.properties.names import AIR_CAS, FLUIDS, WATER_CAS

NUMBERS = [fluid.cas for fluid in FLUIDS if fluid.cas not in (AIR_CAS, WATER_CAS)]
CONSTANTS = ("MW", "Tm", "Tt", "Tb", "Tc", "Pc", "Vc", "omega", "Hfusm", "atoms")
MODELS = {
    "VaporPressure": ESTIMATED_VAPOUR_PRESSURE,
    "EnthalpyVaporization": (),
    "SurfaceTension": (),
    "VolumeLiquid": (),
    "HeatCapacityLiquid": ESTIMATED["heat_capacity"],
    "HeatCapacityGas": ESTIMATED["heat_capacity"],
    "ViscosityLiquid": (),
    "ViscosityGas": (),
    "ThermalConductivityLiquid": ESTIMATED["conductivity"],
    "ThermalConductivityGas": ESTIMATED["conductivity"],
}
"""Each with the predictions that may serve where no measured method does."""


def _reachable(model, names):
    """Without the methods whose whole range a more trusted one covers."""
    kept = {}
    for name in (name for name in names if name in model.all_methods):
        low, high = limits = model.T_limits[name]
        if not any(first <= low and high <= last for first, last in kept.values()):
            kept[name] = limits
    return kept


def _methods(model, predictions):
    for name, (low, high) in (_reachable(model, MEASURED) | _reachable(model, predictions)).items():
        entry = {"limits": [low, high]}
        if name in model.correlations:
            _, terms, form, _ = model.correlations[name]
            entry["correlation"] = {"model": form, "Tmin": low, "Tmax": high, **terms}
        yield name, entry


def _row(cas):
    data = chemical(cas)
    return {key: getattr(data, key) for key in CONSTANTS} | {
        "unifac_groups": data.UNIFAC_Dortmund_groups or {},
        "models": {key: dict(_methods(getattr(data, key), more)) for key, more in MODELS.items()},
    }


if __name__ == "__main__":
    origin = json.dumps(f"thermo {thermo.__version__} and chemicals, by Caleb Bell, MIT licence")
    rows = ",\n".join(f'"{cas}":{json.dumps(_row(cas), separators=",:")}' for cas in NUMBERS)
    EXTRACT.write_text(f'{{"origin":{origin},"compounds":{{\n{rows}\n}}}}\n', encoding="utf-8")
