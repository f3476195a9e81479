"""Every choice of every key can be written in the words that a report prints for it."""

import ast

import pytest

import designgen
from designgen.catalogues.packings import PACKINGS
from designgen.languages import language
from designgen.task.choices import find_choice, names_of
from designgen.task.keys import walk
from designgen.task.model import _kinds_in
from designgen.task.reading import KINDS, load, task_model, validate
from tests.catalogue_scan import ROOT
from tests.tasks import cooler


def choices_of(field):
    return frozenset(k for k in _kinds_in(field.rebuild_annotation()) if isinstance(k, str))


RUSSIAN = language("ru")
CHOICES = {
    choices
    for kind in KINDS
    for _, field in walk(task_model(kind))
    if (choices := choices_of(field))
} | {frozenset(KINDS)}
LATIN_IN_RUSSIAN_TOO = {"nrtl"}


def wording_in(node):
    """Of `Text("...")`, or of a record that begins with one."""
    match node:
        case ast.Call(ast.Name("Text"), [ast.Constant(wording)], []):
            return wording
        case ast.Call(_, [first, *_]):
            return wording_in(first)
    return None


def tables_of_names():
    """Each mapping in the source from all the choices of a key to display texts."""
    for path in sorted((ROOT / "designgen").rglob("*.py")):
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(node, ast.Dict):
                keys = [getattr(key, "value", None) for key in node.keys]
                names = dict(zip(keys, map(wording_in, node.values), strict=True))
                for choices in CHOICES:
                    if len(choices) > 1 and all(names.get(choice) for choice in choices):
                        yield choices, names


def test_every_choice_has_a_russian_name_that_finds_it():
    """Give a new choice a translated `Text` of the same words, or a line in `task/choices.py`."""
    for choices in CHOICES:
        for choice in choices - LATIN_IN_RUSSIAN_TOO:
            russian = [name for name in names_of(choice) if not name.isascii()]
            assert {find_choice(name, choices) for name in russian} == {choice}, (choice, russian)


def test_the_names_that_reports_print_find_their_choices():
    tables = [*tables_of_names(), (PACKINGS, {key: each.name for key, each in PACKINGS.items()})]
    assert len(tables) >= 8
    for choices, names in tables:
        for choice in choices:
            english = names[choice]
            russian = RUSSIAN.catalogue.get(english) or RUSSIAN(english)
            assert {find_choice(name, choices) for name in (english, russian)} == {choice}, russian


@pytest.mark.parametrize(
    ("choice", "spellings"),
    [
        ("floating-head", "с плавающей головкой; C плавающей головкой; Floating Head"),
        ("fixed-tubesheet", "с неподвижными решетками; НЕПОДВИЖНЫЕ РЕШЁТКИ"),
        ("u-tube", "с U-образными трубами; u-образные трубы; U tubes"),
        ("double-pipe", "«труба в трубе»; теплообменник труба в трубе"),
        ("horizontal", "горизонтальный; горизонтальная; горизонтально; горизонтальное исполнение"),
        ("open-turbine", "открытая турбинная мешалка"),
        ("sieve-trays", "ситчатые; ситчатая тарелка; с ситчатыми тарелками; sieve"),
        ("forced-circulation", "принудительная циркуляция"),
        ("saddles", "седловые; на седловых опорах; saddle"),
        ("jacket-and-coil", "рубашка и змеевик; с рубашкой и змеевиком"),
        ("pall-35", "кольца Палля 35 мм"),
        ("hot", "горячий; горячий теплоноситель"),
    ],
)
def test_any_word_form(choice, spellings):
    for choices in (each for each in CHOICES if choice in each):
        for typed in spellings.split("; "):
            assert find_choice(typed, choices) == choice, typed


@pytest.mark.parametrize(
    "typed",
    ["", "турбинная", "тарелки", "без рубашки", "не горизонтальный", "кольца Палля 80", "с"],
)
def test_words_that_do_not_settle_the_choice_find_none(typed):
    assert {find_choice(typed, choices) for choices in CHOICES} == {None}


def test_a_task_in_russian_words_is_the_same_task():
    def task(kind, code, fluid, fouling, **construction):
        cold = {"fluid": fluid, "fouling": fouling}
        changes = {"document": {"language": code}, "cold": cold, "construction": construction}
        return validate(load(cooler(kind=kind, **changes)))

    russian = task(
        "Теплообменник", "русский", "water", "2500 Вт/(м2·К)",
        type="с плавающей головкой", orientation="горизонтальный", tube_pattern="по квадрату",
    )  # fmt: skip
    assert russian == task(
        "exchanger", "ru", "water", "0.0004 m2*K/W",
        type="floating-head", orientation="horizontal", tube_pattern="square",
    )  # fmt: skip


def test_an_unknown_choice_is_refused_with_the_choices():
    task = cooler(document={"language": "русский"}, construction={"type": "пластинчатый"})
    with pytest.raises(designgen.TaskError, match=r"construction.type.*одно из.*floating-head"):
        designgen.size(task)
