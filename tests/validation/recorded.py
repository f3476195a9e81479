"""Comparing a recorded calculation with published figures, symbol by symbol."""

from designgen.calc.record import Given, Step
from designgen.catalogues.gost.steels import steels
from designgen.codes.chamber import Chamber, MaterialSpec
from designgen.codes.gost34233.code import GOST_34233
from designgen.rules.sealing import plainest_sealing
from tests.validation.ledger import Published


def values(section):
    """Every value of each symbol, in the order worked out."""
    found = {}
    for entry in section.entries:
        if isinstance(entry, Step | Given):
            found.setdefault(entry.value.quantity.symbol, []).append(float(entry.value))
    return found


def agree(section, expected, rel=1e-3, abs=0.0):
    """A list is compared with a symbol's first few values, a number with its first."""
    found = values(section)
    for symbol, wanted in expected.items():
        wanted = wanted if isinstance(wanted, list) else [wanted]
        assert found[symbol][: len(wanted)] == Published(wanted, rel, abs, symbol), symbol


def metal(grade, corrosion=2.0, weld_factor=1.0):
    return MaterialSpec(steels()[grade], corrosion, weld_factor, GOST_34233)


def gost_chamber(working, design, external, temperature, test, density, height=0.0):
    made_to = GOST_34233, plainest_sealing(GOST_34233.catalogue)
    return Chamber("", "", working, design, external, temperature, test, density, *made_to, height)


def chamber(pressure, temperature, external=0.0):
    return gost_chamber(None, pressure, external, temperature, 1.25 * pressure, 0.0)
