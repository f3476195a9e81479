"""The JSON Schema of task files."""

from __future__ import annotations

import ast
import inspect
import itertools
from typing import Any

from pydantic import TypeAdapter
from pydantic.json_schema import GenerateJsonSchema

from designgen.task.model import Table
from designgen.task.reading import KINDS, task_model


def _meanings(table: type[Table]) -> dict[str, str]:
    """The docstring under each key. pydantic can read these too, but does so at every start."""
    found = {}
    for owner in reversed(table.__mro__[: table.__mro__.index(Table)]):
        (definition,) = ast.parse(inspect.getsource(owner)).body
        assert isinstance(definition, ast.ClassDef)
        for pair in itertools.pairwise(definition.body):
            match pair:
                case ast.AnnAssign(ast.Name(key)), ast.Expr(ast.Constant(str(text))):
                    found[key] = inspect.cleandoc(text)
    return found


class _Described(GenerateJsonSchema):
    def model_schema(self, schema: Any) -> dict[str, Any]:
        described, table = super().model_schema(schema), schema["cls"]
        for key, meaning in _meanings(table).items():
            described["properties"][table.model_fields[key].alias or key]["description"] = meaning
        return described


def json_schema() -> dict[str, Any]:
    models: Any = [(kind, "validation", TypeAdapter(task_model(kind))) for kind in KINDS]
    by_kind, shared = TypeAdapter.json_schemas(models, schema_generator=_Described)
    return {
        "$schema": "https://json-schema.org/draft/2020-12/schema",
        "title": "designgen task",
        "oneOf": list(by_kind.values()),
        **shared,
    }
