"""A column of an equipment list: the key that its heading names, and what its cells mean."""

from __future__ import annotations

import difflib
import re
import tomllib
from dataclasses import dataclass
from functools import cache

from designgen.errors import TaskError
from designgen.lists.cells import UNCALCULATED
from designgen.task.faults import keyed
from designgen.task.keys import path_of, walk
from designgen.task.reading import KINDS, task_model
from drawings.language import Text

_HEADER = re.compile(r"(.+?)\s*(?:,\s*(.*)|\[(\D.*|\d\D.+)\]|\((.*)\))?", re.DOTALL)
_NUMBER = re.compile(r"[-+−]?[\d\s.,']*\d(?:[eE][-+]?\d+)?")
_POINT_THOUSANDS = re.compile(r"[1-9]\d{0,2}\.\d{3}( .*)?")
_PLAIN_WORDS = {"name", "x", "y", "t", "by", "description", "position"}
"""They end some keys, but as a heading they are more likely the user's own."""
MIXTURES = ("fluid", "distillate", "bottoms")
"""Keys whose own keys are the names of fluids."""


@cache
def known_keys() -> frozenset[str]:
    return frozenset(key for kind in KINDS for key, _ in walk(task_model(kind)))


@dataclass(frozen=True)
class Column:
    key: str
    unit: str
    commas: bool = False
    """Whether the list writes decimals with a comma."""

    def _fault(self, text: Text) -> TaskError:
        return TaskError(keyed(self.key, text))

    def value(self, cell: str) -> object:
        if cell == UNCALCULATED:
            raise self._fault(
                Text(
                    "The formula has no stored value. Open the workbook in a spreadsheet and "
                    "save it."
                )
            )
        is_words = self.key.startswith("document.")
        if cell.startswith(("{", "[")) and not is_words:
            try:
                return tomllib.loads(f"value = {cell}")["value"]
            except (tomllib.TOMLDecodeError, RecursionError) as error:
                raise self._fault(
                    Text("The cell is not a valid TOML table: {cause}.", cause=str(error))
                ) from error
        if self.commas and not is_words and _POINT_THOUSANDS.fullmatch(cell):
            raise self._fault(
                Text(
                    "“{typed}” is ambiguous in a list with decimal commas. Leave the point out, or "
                    "write a comma.",
                    typed=cell,
                )
            )
        bare = cell.removesuffix("%").strip() if "%" in self.unit else cell
        return f"{bare} {self.unit}" if self.unit and _NUMBER.fullmatch(bare) else cell


def is_key(key: str) -> bool:
    steps = [step for step in path_of(key) if isinstance(step, str)]
    named = len(steps) == 3 and steps[1] in MIXTURES
    return key != "material" and ".".join(steps[:2] if named else steps) in known_keys()


def column_of(heading: str) -> Column | None:
    """None for a column that is no key."""
    if not (heading[:1].isalpha() and (found := _HEADER.fullmatch(" ".join(heading.split())))):
        return None
    name = found[1]
    unit = next(filter(None, found.groups()[1:]), "")
    if is_key(joined := name.casefold().replace(" ", "_")) and joined.count(".") < 2:
        name = joined
    if not unit and " " in name and (name.count(".") < 2 or "%" in name):
        name, unit = name.split(" ", 1)
    name = name.casefold()
    for key in (name, f"document.{name}", f"construction.{name}"):
        if is_key(key):
            return Column(key, unit)
    # A slip in a key must not pass for a column of remarks.
    tables = {key.partition(".")[0] for key in known_keys() if "." in key}
    leaves = {key.rpartition(".")[2] for key in known_keys()} - _PLAIN_WORDS
    slip = (
        re.fullmatch(r"[a-z_]+(\[\d+\])?\.[\w.\[\]-]+", name)
        or name in leaves
        or difflib.get_close_matches(name, {"kind", *tables}, 1, 0.85)
        or difflib.get_close_matches(name, known_keys(), 1, 0.9)
    )
    return Column(name, unit) if slip else None
