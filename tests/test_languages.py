import pickle
import re
from pathlib import Path

import pytest

from designgen.languages import RUSSIAN_FILES, language
from designgen.lists.task_keys import fields_of
from designgen.task.choices import key_in_words
from designgen.task.declaring import declared
from drawings.language import ENGLISH, Amount, Figures, Text, UnitLabel, Units, read_catalogue
from tests.catalogue_scan import display_texts

RUSSIAN = language("ru")
TEXTS = {text for _, text in display_texts()}
SYMBOLS = {units.symbol for units in Units if units is not Units.NONE}


def test_every_text_has_a_russian_entry():
    assert sorted(TEXTS - set(RUSSIAN.catalogue)) == []


def test_no_entry_is_left_over():
    keys = {f"`{step}`" for key in fields_of() for step in key.split(".")}
    assert sorted(set(RUSSIAN.catalogue) - TEXTS - keys) == []


def test_each_key_with_a_constant_default_has_a_russian_name():
    keys = (key for key, field in fields_of().items() if declared(field).default)
    assert [key for key in keys if "`" in RUSSIAN(key_in_words(key))] == []


@pytest.mark.parametrize(
    ("key", "russian"),
    [
        ("hot.design_pressure", "Горячий поток: расчётное давление"),
        ("nozzle[2].wall", "Штуцер 2: толщина стенки"),
        ("hot.unnamed", "Горячий поток: `unnamed`"),
    ],
)
def test_a_key_is_printed_as_typed_in_english_and_by_its_name_in_russian(key, russian):
    name = pickle.loads(pickle.dumps(key_in_words(key)))
    assert (ENGLISH(name), RUSSIAN(name)) == (key, russian)


def test_no_file_overrides_the_translation_in_another():
    entries = (entry for file in RUSSIAN_FILES for entry in read_catalogue([file]).items())
    assert [english for english, russian in entries if RUSSIAN.catalogue[english] != russian] == []


def test_translations_keep_their_placeholders():
    for english, russian in RUSSIAN.catalogue.items():
        assert set(re.findall(r"{\w+}", english)) == set(re.findall(r"{\w+}", russian)), english


OTHER_SYMBOLS = {"N", "W", "J", "kJ", "MW", "t", "bar", "mPa", "mm²", "mol", "{unit}"}
DEFINE_UNITS = Path("designgen/task/unit_words.py")
"""Its messages say what a unit means, such as a ton, and so read the same in any system."""


def with_a_typed_unit(templates, before, symbols):
    """Examples of what to type stand in quotes, and are left out."""
    typed = re.compile(before + "(" + "|".join(map(re.escape, symbols)) + r")(?![\w']| =)")
    return sorted(t for t in templates if typed.search(re.sub(r'"[^"]*"|“[^”]*”', "", t)))


def test_no_template_has_a_unit_typed_after_a_placeholder():
    symbols = SYMBOLS - {"°"}  # the sheets write "120°", without a space
    assert with_a_typed_unit(TEXTS, r"}\s?", symbols | OTHER_SYMBOLS) == []
    russian = set(map(RUSSIAN, symbols)) - {"с"}  # also the word for "with"
    assert with_a_typed_unit(RUSSIAN.catalogue.values(), r"}\s?", russian) == []


def test_no_template_has_a_figure_with_its_unit():
    """Angles and shares are the same in every system of units."""
    templates = {text for path, text in display_texts(("Text",)) if path != DEFINE_UNITS}
    assert with_a_typed_unit(templates, r"\d\s?", (SYMBOLS | OTHER_SYMBOLS) - {"°", "%"}) == []
    assert [text for text in templates if re.search(r"[Ø×]\d", text)] == []


def test_no_label_has_a_typed_unit():
    assert with_a_typed_unit(TEXTS, "[,;:] ", SYMBOLS | OTHER_SYMBOLS) == []


def test_a_label_keeps_its_unit_on_the_trip_to_the_kernel():
    label = pickle.loads(pickle.dumps(UnitLabel(Text("Design pressure"), Units.MPA_GAUGE)))
    assert (label, RUSSIAN(label)) == ("Design pressure, MPa g", "Расчётное давление, МПа изб.")
    assert label.units is Units.MPA_GAUGE


@pytest.mark.parametrize(
    ("amount", "english", "russian"),
    [
        (Amount(-12.5, Units.CELSIUS), "−12.5 °C", "−12,5 °C"),
        (Amount(0.6, Units.MPA_GAUGE), "0.6 MPa g", "0,6 МПа изб."),
        (Amount([20.5, 80], Units.CELSIUS), "20.5, 80 °C", "20,5; 80 °C"),
        (Amount(1.5, Units.MM, with_symbol=False), "1.5", "1,5"),
    ],
)
def test_amounts(amount, english, russian):
    amount = pickle.loads(pickle.dumps(amount))
    assert (ENGLISH(amount), RUSSIAN(amount)) == (english, russian)


def test_an_abbreviated_unit_at_the_end_of_a_sentence_gives_one_full_stop():
    values = {"low": Amount(0.1, Units.MPA_ABSOLUTE), "high": Amount(2, Units.MPA_GAUGE)}
    assert RUSSIAN.fill("{low}, {high}.", values) == "0,1 МПа абс., 2 МПа изб."
    assert ENGLISH.fill("{low}, {high}.", values) == "0.1 MPa abs, 2 MPa g."


def test_a_users_text_is_neither_translated_nor_formatted():
    assert RUSSIAN("Shell") == "Shell"
    assert RUSSIAN(Text("Inlet: {fluid}", fluid="Shell {x} 1.5")) == "Вход: Shell {x} 1.5"


def test_a_text_survives_the_trip_to_the_kernel():
    assert (
        RUSSIAN(pickle.loads(pickle.dumps(Text("Inlet: {fluid}", fluid=Text("water")))))
        == "Вход: вода"
    )


@pytest.mark.parametrize(
    ("value", "english", "russian"),
    [
        (0.5, "0.5", "0,5"),
        (-12.345, "−12.35", "−12,35"),
        (199000.0, "199000", "199000"),
        (1.16e-5, "1.16·10⁻⁵", "1,16·10⁻⁵"),
        (Figures("Ø57×3.5"), "Ø57×3.5", "Ø57×3,5"),
    ],
)
def test_numbers(value, english, russian):
    assert (ENGLISH(value), RUSSIAN(value)) == (english, russian)
