"""Writes docs/reference.md from the task models.

Usage: python -m tests.task.reference
"""

import json
from pathlib import Path

from designgen.languages import language
from designgen.lists.task_keys import is_quantity
from designgen.task.schema import json_schema

PAGE = Path(__file__).parents[2] / "docs" / "reference.md"
INTRO = """# Task reference

This page lists every key of a task. A key in **bold** is required in its table. If you leave out
any other key, the program chooses its value or takes the default that is shown. An example is not a
default. [Task files](tasks.md) lists the units that a quantity may have. A Russian report
lists a default under the Russian name that is given here, not under its key.
`python -m tests.task.reference` writes this page from the models.
"""
SHARED = ("document", "material", "insulation")
PLAIN = {
    "string": "Text",
    "boolean": "`true` or `false`",
    "integer": "Whole number",
    "number": "Number",
}


def as_toml(value):
    if isinstance(value, dict):
        bare = {key: key if key.isalpha() else as_toml(key) for key in value}
        return "{ " + ", ".join(f"{bare[key]} = {as_toml(value[key])}" for key in value) + " }"
    return json.dumps(value, ensure_ascii=False)


class Reference:
    def __init__(self):
        self.schema = json_schema()

    def options(self, key):
        """What a key may hold, with references followed."""
        if "$ref" in key:
            return [self.schema["$defs"][key["$ref"].rpartition("/")[2]]]
        if "anyOf" in key:
            return [each for option in key["anyOf"] for each in self.options(option)]
        return [] if key.get("type") == "null" else [key]

    def table_in(self, key):
        (first, *_) = self.options(key.get("items", key) if key.get("type") == "array" else key)
        return first if "properties" in first else None

    def takes(self, option, has_unit):
        if choices := option.get("enum") or ("const" in option and [option["const"]]):
            return ", ".join(f"`{choice}`" for choice in choices)
        if has_unit and option["type"] == "string":
            return "Quantity"
        if option["type"] in ("object", "array"):
            return "A table" if option["type"] == "object" else "A list"
        low, high = (
            option.get(a, option.get(b)) for a, b in (("minimum", "ge"), ("maximum", "le"))
        )
        limits = [f"{word} {n:g}" for word, n in (("from", low), ("to", high)) if n is not None]
        kind = "Date" if option.get("format") == "date" else PLAIN[option["type"]]
        return " ".join([kind, *limits])

    def row(self, path, name, key, required):
        meaning = key.get("description", "").replace("\n", " ")
        if key.get("default") not in (None, [], False):
            reason = f" ({key['x-default-reason']})" if "x-default-reason" in key else ""
            meaning += f" Default: {key['default']}{reason}."
        if russian := language("ru").catalogue.get(f"`{name}`"):
            meaning += f" In Russian: “{russian}”."
        first, *others = (self.takes(each, is_quantity(path + name)) for each in self.options(key))
        takes = ", or ".join([first, *(each[0].lower() + each[1:] for each in others)])
        if "x-range" in key:
            takes += " from {} to {}".format(*key["x-range"])
        examples = ", ".join(f"`{as_toml(each)}`" for each in key.get("examples", ()))
        cells = f"**`{name}`**" if required else f"`{name}`", takes, examples, meaning.strip()
        return f"| {' | '.join(cells)} |"

    def sections(self, table, path="", only=None):
        """Keys that hold the same table, such as `hot` and `cold`, share a section."""
        groups = {}
        for name, key in table["properties"].items():
            if (inner := self.table_in(key)) and (not only or only(name)):
                groups.setdefault(inner["title"], (inner, key, []))[2].append(name)
        for inner, key, names in groups.values():
            form = "`[[{}]]`" if key.get("type") == "array" else "`[{}]`"
            needed = " (required)" * (names[0] in table.get("required", ()))
            yield "\n### " + ", ".join(form.format(path + name) for name in names) + needed + "\n"
            if about := " ".join(filter(None, (key.get("description"), inner.get("description")))):
                yield about + "\n"
            inside = f"{path}{names[0]}."
            yield "| Key | Takes | Example | Meaning |\n|---|---|---|---|"
            for name, each in inner["properties"].items():
                if not self.table_in(each):
                    yield self.row(inside, name, each, name in inner.get("required", ()))
            yield from self.sections(inner, inside)

    def __str__(self):
        tasks = [each for option in self.schema["oneOf"] for each in self.options(option)]
        widest = next(task for task in tasks if "insulation" in task["properties"])
        lines = [INTRO, "## Every kind\n\nAn exchanger has no `[insulation]`."]
        lines += self.sections(widest, only=lambda name: name in SHARED)
        for task in tasks:
            lines.append(f'\n## `kind = "{task["properties"]["kind"]["const"]}"`')
            lines += self.sections(task, only=lambda name: name not in SHARED)
        return "\n".join(lines) + "\n"


if __name__ == "__main__":
    PAGE.write_text(str(Reference()), encoding="utf-8")
