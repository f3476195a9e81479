"""The few figures of a design that tables of many designs show."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from drawings.language import Text


@dataclass(frozen=True)
class Digest:
    """`passed` is None, and `remarks` the fault, where there is no design."""

    passed: bool | None
    remarks: str
    kind: str = ""
    title: str = ""
    sizes: str = ""
    diameter: float | None = None
    area: float | None = None
    volume: float | None = None
    mass: float | None = None
    drops: tuple[tuple[str, float], ...] = ()
    """kPa, by the stream or place."""
    governing: str = ""
    utilisation: float | None = None

    @property
    def verdict(self) -> str:
        return (
            Text("refused")
            if self.passed is None
            else Text("passes")
            if self.passed
            else Text("NOT ACCEPTABLE")
        )


DROPS = {"hot": Text("Hot stream"), "cold": Text("Cold stream"), "column": Text("Column")}


def digest_of_record(record: Mapping[str, Any]) -> Digest:
    """From the content of `design.json`."""
    results = record["results"]
    worst = max(record["checks"], key=lambda check: check["utilisation"])
    places = {
        "hot": results.get("hot", {}),
        "cold": results.get("cold", {}),
        "column": results if record["kind"] == "column" else {},
    }
    return Digest(
        record["passed"],
        "\n".join(record["warnings"]),
        record["kind"],
        record["document"]["title"],
        "\n".join(record["summary"]),
        next(
            (
                results[key]
                for key in ("diameter_mm", "shell_diameter_mm", "chamber_diameter_mm")
                if key in results
            ),
            None,
        ),
        results.get("area_m2")
        or sum(effect["area_m2"] for effect in results.get("effects", ()))
        or None,
        results.get("volume_m3"),
        results.get("total_mass_kg", record["mass_kg"]),
        tuple(
            (name, place["pressure_drop_Pa"] / 1e3)
            for name, place in places.items()
            if "pressure_drop_Pa" in place
        ),
        f"{worst['section']}: {worst['name']}",
        worst["utilisation"],
    )
