"""Commands that show what a task may say."""

from __future__ import annotations

import json
import sys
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


def list_names(what: Listing) -> None:
    """Show the steels, fluids or solutes that a task may name."""
    if what is Listing.fluids:
        from designgen.properties.names import FLUIDS

        typer.echo(
            "\n".join(
                f"{fluid.name:<24}CAS {fluid.cas}"
                for fluid in sorted(FLUIDS, key=lambda f: f.name.casefold())
            )
        )
        return
    if what is Listing.solutes:
        from designgen.properties.solutions import solutes

        typer.echo(f"{'Solute':<12}{'Up to':<11}{'Rise at 1 atm':<15}At other pressures")
        for solute in solutes().values():
            top, rise = solute.rise[-1]
            typer.echo(
                f"{solute.formula:<12}{f'{100 * top:g} mass%':<11}{f'{rise:g} K':<15}{solute.rule}"
            )
        return
    from designgen.standards.steels import steels

    typer.echo(f"{'Grade':<16}{'Family':<14}{'[σ] at 20 °C':<16}Up to")
    for steel in steels().values():
        stress = f"{steel.allowable(20):g} MPa"
        limit = steel.highest_temperature
        typer.echo(f"{steel.grade:<16}{steel.family:<14}{stress:<16}{limit:g} °C")


def schema() -> None:
    """Print the JSON Schema of task files, for editors."""
    from designgen.task.reading import json_schema

    typer.echo(json.dumps(json_schema(), indent=2, ensure_ascii=False))
