"""The tables that the task of every kind of apparatus has."""

from __future__ import annotations

from typing import Annotated

from pydantic import Field

from designgen.task.conditions import ConstructionTable
from designgen.task.declaring import Default, optional, required
from designgen.task.model import Count, Flag, Label, Table, Task
from designgen.task.nozzles import NozzleTable
from designgen.task.site import SiteTable, SupportKeys
from drawings.language import Text

MOST_NOZZLES = 100


class ApparatusConstruction(ConstructionTable, SupportKeys):
    """The keys of `[construction]` that every kind has."""

    usual_nozzles: Flag | None = optional(
        default=Default(True, Text("a vent, a drain and the usual instruments"))
    )
    """Whether each pressure space gets the vent, the drain and the nozzles for instruments that
    neither the process nor the task gives it."""


class FrozenItem(Table):
    """A line of the parts list, which keeps its number in later revisions."""

    number: Annotated[Count, Field(le=9999)] = required(7)
    """Its item number."""
    name: Label = required("Flange")
    """Its name, in English."""
    size: Label = required("DN100 PN16")
    """Its size, as the parts list gives it."""


class FrozenTable(Table):
    """What `designgen freeze` keeps of a design, besides the keys of the other tables."""

    nozzles: Annotated[tuple[NozzleTable, ...], Field(max_length=MOST_NOZZLES)] = ()
    """The nozzles that the design made. A `[[nozzle]]` with the same role takes only the mark."""
    items: Annotated[tuple[FrozenItem, ...], Field(max_length=999)] = ()


class ApparatusTask(Task):
    """The keys that a task has whatever its process."""

    site: SiteTable | None = None
    construction: ApparatusConstruction = ApparatusConstruction()
    nozzle: Annotated[tuple[NozzleTable, ...], Field(max_length=MOST_NOZZLES)] = ()
    frozen: FrozenTable = FrozenTable()

    @property
    def nozzle_tables(self) -> list[tuple[str, NozzleTable]]:
        """The tables that add or change a nozzle, each with its key."""
        frozen = self.frozen.nozzles or ()  # a search for a cure leaves the key out
        marks = {table.role: table.mark for table in frozen if table.role}
        own = (
            (
                f"nozzle[{n}]",
                table.model_copy(update={"mark": table.mark or marks.get(table.role or "")}),
            )
            for n, table in enumerate(self.nozzle, 1)
        )
        changed = {table.role for table in self.nozzle}
        kept = enumerate(frozen, 1)
        return [*own, *((f"frozen.nozzles[{n}]", t) for n, t in kept if t.role not in changed)]
