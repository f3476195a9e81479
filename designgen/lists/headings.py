"""The key that a column's heading names, or seems meant to name."""

from __future__ import annotations

import difflib
import re
import unicodedata
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from functools import cache, lru_cache
from importlib.resources import files

from designgen.lists.columns import Column
from designgen.lists.task_keys import fields_of, is_key, is_quantity, is_table, is_unit_of
from designgen.properties.alphabets import as_latin

LONGEST_HEADING = 200
_NAME_AND_UNIT = re.compile(r"(.+?)\s*(?:,\s*(.*)|\[(\D.*|\d\D.+)\]|\((.*)\))?")
_SHORT_FORMS = ("", "document.", "construction.")
_PLAIN_WORDS = {"name", "x", "y", "t", "by", "description", "position"}
"""They end some keys, but as a heading they are more likely the user's own."""
_FILLERS = {"side", "stream", "rate", "of", "the", "max", "maximum", "allowable"}
_IMPLIED = {"inlet": "temperature", "outlet": "temperature", "flow": "mass"}
_SYNONYMS = {
    r"t|temp|температур\w*": "temperature",
    r"p|press|давлени\w*": "pressure",
    r"flowrate|расход": "flow",
    r"corrosion|allowance|прибавка|коррози\w*": "corrosion allowance",
    r"dia|диаметр": "diameter",
    r"длина": "length",
    r"объ[её]м": "volume",
    r"материал": "material",
    r"среда": "fluid",
    r"расч[её]тн\w*": "design",
    r"горяч\w*": "hot",
    r"холодн\w*": "cold",
    r"in|входе?": "inlet",
    r"out|выходе?": "outlet",
    r"на|потока?|теплоносител\w*": "",
}
_CLOSE, _VERY_CLOSE = 0.85, 0.9
"""How alike two names must be to count as a slip. Whole keys share their tables, so need more."""
_WORDED_KEYS = files("designgen.lists").joinpath("worded_keys.txt").read_text("utf-8").split()
"""The keys that a heading may name in words or in short. Any other key is read only in full.

The list never grows: a new key in it could take over or refuse a column that a stored list has for
the user's own ends, such as `Notes`.
"""


def name_and_unit(heading: str) -> tuple[str, str]:
    """Split `name, unit`, `name [unit]` or `name (unit)`, and drop invisible characters."""
    visible = (char for char in heading[:LONGEST_HEADING] if unicodedata.category(char) != "Cf")
    if not (found := _NAME_AND_UNIT.fullmatch(" ".join("".join(visible).split()))):
        return "", ""
    return found[1], next(filter(None, found.groups()[1:]), "")


def _latin(name: str) -> str:
    """In lower case, and with Latin letters for those that look the same."""
    words = re.split(r"([\W\d_]+)", unicodedata.normalize("NFKC", name))
    # A word that keeps a Cyrillic letter is Russian, such as the name of a fluid.
    spellings = ((word, as_latin(as_latin(word).upper())) for word in words)
    return "".join(latin if latin.isascii() else word for word, latin in spellings).casefold()


def _letters(name: str) -> str:
    return re.sub(r"[\W_]+", "", _latin(name))


@cache
def _plain_keys(kind: str = "") -> list[str]:
    """The keys that hold one value, without those of the task's lists of tables."""
    return [
        key.replace("nozzle.", "nozzle[1].")
        for key in fields_of(kind)
        if key in _WORDED_KEYS
        and not is_table(key)
        and not re.search(r"^material\.|\.revisions\.|\.points\.", key)
    ]


@cache
def _keys_by_letters() -> Mapping[str, Sequence[str]]:
    index = defaultdict[str, list[str]](list)
    for key in _plain_keys():
        for short in {key.removeprefix(prefix) for prefix in _SHORT_FORMS}:
            index[_letters(short)].append(key)
    return dict(index)


@cache
def _beginnings() -> set[str]:
    """Every cell is asked whether it is a heading, and its first word rules most of them out."""
    names = {
        *_keys_by_letters(),
        *(_letters(step) for key in fields_of() for step in key.split(".")),
    }
    return {name[:length] for name in names for length in range(3, len(name) + 1)}


def _of_kind(keys: Sequence[str], kind: str) -> Sequence[str]:
    return [key for key in keys if key in _plain_keys(kind)] or keys


def exact_key(name: str) -> str | None:
    """Return the key that a name spells as a task does, but for case and look-alike letters."""
    spellings = (name.casefold(), _latin(name))
    keys = (
        prefix + spelt
        for spelt in spellings
        for prefix in _SHORT_FORMS
        if "." in spelt or prefix + spelt.partition("[")[0] in _WORDED_KEYS
    )
    return next(filter(is_key, keys), None) if "%" not in name else None


def _key_in_words(name: str, kind: str) -> str | None:
    """From `Hot flow`, `hot_flow` or `Nozzle 2 DN`."""
    letters = _letters(name)
    nozzle = re.match(r"nozzle([1-9]\d?)", letters)
    letters = letters.replace(nozzle[0], "nozzle1") if nozzle else letters
    keys = _of_kind(_keys_by_letters().get(letters, ()), kind)
    if len(keys) != 1:
        return None
    return keys[0].replace("[1]", f"[{nozzle[1]}]") if nozzle else keys[0]


def _readings(heading: str, kind: str) -> Iterator[Column]:
    """From the most certain."""
    name, unit = name_and_unit(heading)
    first_word = re.match(r"[^\W\d_]+", name)
    if not first_word or _latin(first_word[0]) not in _beginnings():
        return
    if key := exact_key(name) or _key_in_words(name, kind):
        yield Column(key, unit)
    words = name.split(" ")
    for count in range(min(len(words) - 1, 5), 0, -1):
        start, rest = " ".join(words[:count]), " ".join(words[count:])
        rest += f" ({unit})" if unit else ""
        if (key := exact_key(start) or _key_in_words(start, kind)) and is_unit_of(key, rest):
            yield Column(key, rest)
    # “Tag No.” and “Material grade” are keys, but “Number of tubes” is not the document's number.
    key = None if unit or name.casefold().startswith("number of") else exact_key(words[0])
    if key and not is_table(key):
        yield Column(key, " ".join(words[1:]))


@lru_cache(maxsize=4096)
def column_of(heading: str, kind: str = "") -> Column | None:
    """Return the column that a heading names, if any. `kind` is that of the base task."""
    return next(_readings(heading, kind), None)


def _nearest(name: str, cutoff: float) -> Sequence[str]:
    close = difflib.get_close_matches(_letters(name), _keys_by_letters(), 1, cutoff)
    return _keys_by_letters()[close[0]] if close else ()


def misspelt_keys(heading: str, kind: str) -> Sequence[str]:
    """Return the keys that may be meant by a heading which is written like a key, but is none."""
    name, unit = name_and_unit(heading)
    name = _latin(name if unit else name.split(" ")[0] if "." in name else name)
    if not name[:1].isalpha() or name in _PLAIN_WORDS:
        return ()
    if ending := [key for key in _plain_keys() if key.endswith(f".{name}")]:
        return _of_kind(ending, kind)
    tables = [key for key in _WORDED_KEYS if is_table(key) and "." not in key]
    is_slip = (
        re.fullmatch(r"[a-z_]+(\[\d+\])?\.[\w.\[\]-]+", name)
        or difflib.get_close_matches(name, ["kind", *tables], 1, _CLOSE)
        or difflib.get_close_matches(name, _WORDED_KEYS, 1, _VERY_CLOSE)
    )
    return _of_kind(_nearest(name, 0), kind) if is_slip else ()


def _meaning(name: str) -> set[str]:
    """The words of a name that tell one key from another."""
    words = set[str]()
    for word in re.findall(r"[^\W\d_]+", name.casefold()):
        same = (to for pattern, to in _SYNONYMS.items() if re.fullmatch(pattern, word))
        words.update(next(same, _latin(word)).split())
    return words - _FILLERS - {_IMPLIED[word] for word in words if word in _IMPLIED}


@cache
def _meanings() -> list[tuple[str, set[str], set[str]]]:
    """Each key that bears on the design, with the words of its last step and all its words."""
    return [
        (key, _meaning(last), _meaning(key.removeprefix("construction.")))
        for key in _plain_keys()
        if not key.startswith("document.") and (last := key.rpartition(".")[2]) not in _PLAIN_WORDS
    ]


def _described(name: str) -> list[str]:
    """The keys of which a name has the last step, and no foreign word."""
    words = _meaning(name)
    return [key for key, last, whole in _meanings() if last and last <= words <= whole]


def _hinted_at(name: str, unit: str) -> list[str]:
    """The keys that a name holds among other words, or else those of the table it begins with."""
    words, parts = _meaning(name), name.split(" ")
    starts = (_described(" ".join(parts[:count])) for count in range(len(parts) - 1, 0, -1))
    table = _latin(parts[0])

    def fitting(keys: list[str]) -> list[str]:
        return [key for key in keys if (is_unit_of(key, unit) if unit else is_quantity(key))]

    return (
        [key for key, _, whole in _meanings() if len(whole) > 1 and whole <= words]
        or fitting(next(filter(None, starts), []))
        or fitting([key for key, _, _ in _meanings() if key.startswith(f"{table}.")])
    )


def resembled_keys(heading: str, kind: str, over_numbers: bool) -> Sequence[str]:
    """Return the keys that a heading in the user's own words may stand for, as `Flow rate` does.

    A heading with foreign words counts only over a column of numbers: `Hot flow at start-up` does,
    and `Hot flow diagram` does not.
    """
    name, unit = name_and_unit(heading)
    if name.startswith("#"):
        return ()
    keys = (
        _described(name)
        or [key for key in _nearest(name, _CLOSE) if not key.startswith("document.")]
        or (_hinted_at(name, unit) if over_numbers else [])
    )
    return _of_kind(keys, kind)
