"""Finds every English text that the source can display."""

import ast
from pathlib import Path

ROOT = Path(__file__).parents[1]


def display_texts(classes=("Text", "Quantity")):
    """Yield the file and the wording of each `Text`, and of each quantity's name and unit."""
    for path in sorted(p for top in ("drawings", "designgen") for p in (ROOT / top).rglob("*.py")):
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(node, ast.Call) and getattr(node.func, "id", None) in classes:
                wordings = {"Text": node.args[:1], "Quantity": node.args[1:3]}[node.func.id]
                for wording in wordings:
                    if isinstance(wording, ast.Constant) and wording.value:
                        yield path.relative_to(ROOT), wording.value
