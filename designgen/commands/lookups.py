"""Commands that show what a task may say."""

from __future__ import annotations

import json
import sys
from collections.abc import Iterator
from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

from designgen.commands.terminal import refusals
from designgen.errors import TaskError
from drawings.language import Text

TEMPLATES = Path(__file__).parents[1] / "templates"


class Listing(StrEnum):
    materials = "materials"
    fluids = "fluids"
    solutes = "solutes"


def new(
    kind: Annotated[str, typer.Argument(help="The kind of apparatus, such as exchanger.")],
) -> None:
    """Print a commented task that runs as it is."""
    templates = {path.stem: path for path in sorted(TEMPLATES.glob("*.toml"))}
    with refusals():
        if kind not in templates:
            raise TaskError(
                Text(
                    "Unknown kind “{kind}”. The kinds are: {kinds}.",
                    kind=kind,
                    kinds=list(templates),
                )
            )
    sys.stdout.write(templates[kind].read_text(encoding="utf-8"))


def _fluids() -> Iterator[str]:
    from designgen.properties.names import FLUIDS

    for fluid in sorted(FLUIDS, key=lambda each: each.name.casefold()):
        yield f"{fluid.name:<24}CAS {fluid.cas}"


def _solutes() -> Iterator[str]:
    from designgen.properties.solutions import solutes

    yield f"{'Solute':<12}{'Up to':<11}{'Rise at 1 atm':<15}At other pressures"
    for solute in solutes().values():
        top, rise = solute.rise[-1]
        yield f"{solute.formula:<12}{f'{100 * top:g} mass%':<11}{f'{rise:g} K':<15}{solute.rule}"


def _materials() -> Iterator[str]:
    from designgen.standards.steels import steels

    yield f"{'Grade':<16}{'Family':<14}{'[σ] at 20 °C':<16}Up to"
    for steel in steels().values():
        stress = f"{steel.allowable(20):g} MPa"
        yield f"{steel.grade:<16}{steel.family:<14}{stress:<16}{steel.highest_temperature:g} °C"


def list_names(what: Listing) -> None:
    """Show the steels, fluids or solutes that a task may name."""
    lines = {Listing.fluids: _fluids, Listing.solutes: _solutes, Listing.materials: _materials}
    typer.echo("\n".join(lines[what]()))


def schema() -> None:
    """Print the JSON Schema of task files, for editors."""
    from designgen.task.schema import json_schema

    typer.echo(json.dumps(json_schema(), indent=2, ensure_ascii=False))
