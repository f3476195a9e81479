"""Each length that a part publishes is one of its fields or properties."""

import importlib
import inspect
import pkgutil
from dataclasses import fields

import geometry.parts


def test_each_published_name_exists():
    modules = pkgutil.iter_modules(geometry.parts.__path__, "geometry.parts.")
    classes = {
        each
        for module in modules
        for _, each in inspect.getmembers(importlib.import_module(module.name), inspect.isclass)
        if hasattr(each, "published")
    }
    assert len(classes) > 40
    for each in classes:
        known = {*dir(each), *(field.name for field in fields(each))}
        assert set(each.published.split()) <= known, each
