"""Short ways to write the large and the awkward tasks of a real plant."""


def tank(volume, pressure, density=1000, temperature=50, nozzles=(), **construction):
    return {
        "kind": "vessel",
        "service": {
            "fluid": "product",
            "density": f"{density} kg/m3",
            "design_pressure": f"{pressure} MPa g",
            "design_temperature": f"{temperature} °C",
        },
        "construction": ({"volume": f"{volume} m3"} if volume else {}) | construction,
        "nozzle": list(nozzles),
    }


def brine(flow, steam, vapour, effects=1, solute="NaCl", product=24, **construction):
    """From 10 mass%. The flow is in t/h, the steam in MPa abs and the vapour in kPa abs."""
    return {
        "kind": "evaporator",
        "feed": {"solute": solute, "flow": f"{flow} t/h", "concentration": "10 mass%"},
        "product": {"concentration": f"{product} mass%"},
        "operation": {
            "steam_pressure": f"{steam} MPa abs",
            "vapour_pressure": f"{vapour} kPa abs",
            "effects": effects,
        },
        "construction": {"material": "12Х18Н10Т", **construction},
    }


def batch(volume, heated=False, **tables):
    task = {
        "kind": "stirred",
        "contents": {"fluid": "water", "temperature": "60 °C", "pressure": "0.1 MPa g"},
        "operation": {"volume": f"{volume} m3"},
    }
    if heated:
        task["utility"] = {"fluid": "steam", "pressure": "0.6 MPa g"}
        task["operation"]["feed_temperature"] = "20 °C"
    return task | {name: task.get(name, {}) | keys for name, keys in tables.items()}
