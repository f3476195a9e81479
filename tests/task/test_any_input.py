"""Seeded properties of the readers: a value comes back as it was meant, or is refused in words."""

import datetime
import math
import random

import pytest

from designgen import TaskError
from designgen.basis.conditions import Notes
from designgen.basis.materials import materials_of
from designgen.languages import language
from designgen.task.keys import path_of, walk, with_key
from designgen.task.reading import load, task_model, validate
from designgen.task.unit_words import _EXACT
from designgen.task.units import read
from tests.task.test_own_properties import PLATE
from tests.tasks import EXAMPLES, example

WANTED = ["kg/s", "m**3/s", "mol/s", "Pa", "degC", "K", "mm", "Pa*s", "W/(m*K)", "N*mm", "1/s"]
NUMBERS = [
    *("", "0", "1", "-1", "2,5", "28.800", "1,500", ".5", "1.2.3", "٣"),
    *("1e30", "1e-30", "1e999", "-1e999", "3/4", "1/0", "¾"),
]
SIGNS = [*"/*()^-.%°²³·\"'\\ 0129\n\0", "**", "^-1", "^0.5", " g", " abs", "⁻¹", "c", "С", "e"]
SIZES = {
    "kg/s": {"kg/s": 1, "кг/ч": 1 / 3600, "t/h": 1 / 3.6, "lb/hr": 0.45359237 / 3600},
    "Pa": {"kPa": 1e3, "бар": 1e5, "kg/cm2": 98066.5, "psi": 6894.757293},
    "mm": {"mm": 1, "см": 10, "in": 25.4},
}
"""By the definitions of the units."""
ODD_VALUES = [
    *(True, 0, -1, 3, 10**18, 0.5, 1e308, math.inf, math.nan, datetime.date(2026, 1, 1)),
    *(datetime.time(1), "", " ", "{x}", "\0", "я" * 300, "1e999", "1,500", "50 mass%", "20 °C"),
    *([], [1], [[]], [{}], ["a", "b"], {}, {"a": 1}, {"": ""}, {"20 °C": "1 cSt", "30 °C": []}),
    *({"water": "50 mass%", "H2O": "50 mass%"}, {"benzene": "1e999 % recovery"}, "09Г2С-99"),
]


def garbled(rng):
    pieces = [rng.choice(rng.choice([list(_EXACT), SIGNS])) for _ in range(rng.randrange(6))]
    return rng.choice(NUMBERS) + rng.choice(["", " "]) + "".join(pieces)


def say(error):
    """A refusal must be printable in both languages."""
    for code in ("en", "ru"):
        error.language = language(code)
        assert str(error)


def is_accepted(source):
    try:
        file = load(source)
        assert all(map(language("ru"), file.warnings))
        materials_of(validate(file), Notes())
    except TaskError as error:
        say(error)
        return False
    return True


@pytest.mark.parametrize("seed", range(2))
def test_any_text_is_a_finite_number_or_a_refusal(seed):
    rng = random.Random(seed)
    for _ in range(2000):
        typed = garbled(rng)
        try:
            assert math.isfinite(read(typed, rng.choice(WANTED), "1 m", low=-math.inf)), typed
        except TaskError as error:
            say(error)


def test_a_number_in_any_national_form_comes_back_or_is_called_ambiguous():
    rng, understood = random.Random(0), 0
    for _ in range(1500):
        wanted = rng.choice(list(SIZES))
        unit, size = rng.choice(list(SIZES[wanted].items()))
        decimals = rng.randrange(5)
        number = round(rng.uniform(1, rng.choice([10, 5000])), decimals)
        thousands, point = rng.choice(["_.", "_,", " ,", "\xa0,", "\u202f.", "'.", ",."])
        digits = f"{number:,.{decimals}f}".translate({44: thousands, 46: point}).replace("_", "")
        if digits.count(",") == 1 and thousands == "," and not decimals and not unit.isascii():
            continue  # Before a Russian unit, a comma is decimal.
        typed = digits + rng.choice(["", " ", "\xa0", "  "]) + rng.choice([unit, unit.upper()])
        try:
            assert read(typed, wanted, "") == pytest.approx(number * size), typed
            understood += 1
        except TaskError as error:
            assert "ambiguous" in str(error) and len(digits.split(",")[1]) == 3, typed
    assert understood > 1300


@pytest.mark.parametrize(
    "name", ["benzene-cooler", "receiver", "licl-evaporator", "jacketed-reactor", "btx-column"]
)
def test_any_value_in_any_key_is_accepted_or_refused(name):
    rng, task = random.Random(name), example(name, material=[PLATE])
    assert is_accepted(task)
    verdicts = set()
    for key, _ in walk(task_model(task["kind"])):
        table, *rest = path_of(key)
        path = [table, 1, *rest] if rest and isinstance(task.get(table), list) else [table, *rest]
        for value in (*rng.sample(ODD_VALUES, 2), garbled(rng)):
            verdicts.add(is_accepted(with_key(task, path, value)))
    assert verdicts == {True, False}


def test_any_damage_to_a_file_is_accepted_or_refused(tmp_path):
    rng, path, verdicts = random.Random(0), tmp_path / "task.toml", set()
    scraps = [b"", b'"', b"'", b"\\", b"[", b"]", b"{", b"=", b"\n", b"\0", b"\xff", b"9" * 5000]
    for _ in range(400):
        text = rng.choice(list(EXAMPLES.values())).read_text(encoding="utf-8")
        raw = text.encode(rng.choice(["utf-8", "utf-8", "utf-16", "cp1251"]), errors="replace")
        at = rng.randrange(len(raw))
        path.write_bytes(raw[:at] + rng.choice(scraps) + raw[at + rng.choice([0, 1, 5, 900]) :])
        verdicts.add(is_accepted(path))
    assert verdicts == {True, False}


@pytest.mark.parametrize(
    "text",
    [
        "format = " + "9" * 5000,
        'kind = "vessel"\nformat = 0x' + "f" * 5000,
        'kind = "vessel"\n[service]\npressure = 0x' + "f" * 5000,
        "kind = " + "[" * 3000,
        'kind = "vessel"\nservice.pressure.' + "a." * 1500 + "a = 1",
        'kind = "vessel"\n[service]\npressure = "1 ' + "(" * 12 + "min/s" + ")9" * 12 + ' g"',
    ],
    ids=["digits", "hex format", "hex value", "deep list", "deep table", "powers"],
)
def test_outsize_input_is_refused(text, tmp_path):
    (tmp_path / "task.toml").write_text(text, encoding="utf-8")
    assert not is_accepted(tmp_path / "task.toml")


@pytest.mark.parametrize(
    "task",
    [{"kind": None}, {1: 2}, {"kind": {1, 2}}, {"kind": "\ud800"}, {"kind": 10**5000}],
    ids=["none", "number as key", "set", "surrogate", "digits"],
)
def test_a_mapping_that_is_no_toml_is_refused(task):
    assert not is_accepted(task)


def test_a_path_that_no_file_can_have_is_refused():
    assert not is_accepted("task\0.toml")
