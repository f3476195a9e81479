"""The words that a unit may be written in, and what each means in pint's spelling.

The list is closed, and a prefix stands only where engineers put it. pint alone would read `mt` as
a millitonne, `Mlb` as a million pounds, `mK` as a millikelvin and `Pas` as pascals.
"""

from __future__ import annotations

import re

from designgen.properties.alphabets import as_cyrillic, as_latin
from drawings.language import Text

_SPELLINGS = """
m: м | mm: мм | cm: см | dm: дм | km: км | um: μm мкм micron microns
in: inch inches дюйм дюйма дюймов | uin: μin
ft: foot feet фут фута футов
l: л ltr литр литра литров | ml: мл | cl: | dl: | kl: | cc: | cbm:
gal: gallon gallons usgal | kgal: | imperial_gallon: ukgal impgal | bbl: barrel barrels
g: г gm | kg: кг kgs | t: т mt te tonne tonnes тн тонна тонны тонн | kt:
lb: lbs lbm pound pounds | klb: klbs | short_ton: | long_ton:
s: сек sec secs | min: мин mins minute minutes минута минуты минут
h: ч hr hrs hour hours час часа часов | d: day days сут сутки суток
year: years y yr yrs год года лет
mol: моль gmol | kmol: кмоль kmole kmoles kgmol kgmole kgmoles кгмоль | lbmol: lbmole lbmoles
normal_cubic_meter: ncm | thousand: тыс
K: К degK град kelvin kelvins | degC: oC celsius degreeC degree_Celsius
degF: F fahrenheit degreeF degree_Fahrenheit | degR: R
deg: degree degrees | rad: рад radian radians | %: percent | ppm:
N: Н | kN: кН | GN: ГН | daN: даН | dyn: дин dyne dynes | kgf: kp | tf: тс | klbf: kip kips
Pa: Па | uPa: μPa мкПа | dPa: дПа | hPa: гПа | kPa: кПа | GPa: ГПа | bar: бар bars | mbar: мбар
kbar: кбар | cmHg:
atm: атм atmosphere atmospheres | at: ат | psi: psid | kpsi: ksi
mmHg: torr торр | inHg: | mmWC: mmAq | mWC: | inWC:
J: Дж | kJ: кДж | GJ: ГДж | cal: кал | kcal: ккал | Gcal: Гкал | Btu: | kBtu:
W: Вт | kW: кВт | P: П Пз | cP: сП сПз cps | uP: μP мкП | St: Ст | cSt: сСт
rpm: | Hz: Гц rps | radian_per_second:
gpm: usgpm | igpm: | gph: | bpd: bpsd | cfm: acfm | lpm: | lph: | tph: mtph | tpd: mtpd | pph:
"""
_MILLI_AND_MEGA = """
mN: мН | MN: МН | mJ: мДж | MJ: МДж | mW: мВт | MW: МВт | mmol: ммоль | Mmol: Ммоль
Mg: | Mpsi: Msi | mP: мП | Mcal: Мкал | Ml: ML
"""
"""These are taken only in their own letter case, which is all that tells milli from mega."""
_MILLI_SERVES = {"mN": ("N/m", "Pa*s"), "mJ": ("N/m",), "mW": ("W/(m*K)",), "mmol": ("mol/m**3",)}
"""In any other quantity, milli is more likely a mega in the wrong case."""


def _table(spellings: str) -> dict[str, str]:
    entries = (entry.split(":") for entry in re.split(r"[|\n]", spellings.strip()))
    return {word: unit.strip() for unit, words in entries for word in f"{unit} {words}".split()}


_EXACT = _table(_SPELLINGS) | _table(_MILLI_AND_MEGA)
_CASELESS = {word.casefold(): unit for word, unit in _table(_SPELLINGS).items()}
del _CASELESS["гпа"]  # Hecto or giga.
_IN_FULL = re.compile(
    r"((?:micro|milli|centi|deci|kilo|mega|giga)?"
    r"(?:met(?:er|re)|lit(?:er|re)|gram|second|mole|newton|pascal|bar|joule|calorie|watt|poise"
    r"|stokes))s?"
)
_FACTOR = re.compile(
    "(?i)kgmol|lbmol|kmol|mol|kgf|lbf|[mdu]pa|deg[cf]|min|sec|kg|kn|kj|kw|lb|mm|cm|ft|hr|in|pa|oc"
    "|[cfghjkmnsw]|кмоль|моль|град|кгс|мпа|час|сек|кг|кн|мм|па|тс|[кмнсч]"
)
"""The units that are run together, as in `kgK`, `mPas` and `kNm`."""
_TWO_MEANINGS = {
    "c": ["s", "degC"],
    "с": ["s", "degC"],
    "mols": ["mol", "mol*s"],
    "kmols": ["kmol", "kmol*s"],
    "lbf": ["lbf", "lb*degR"],
    "кгс": ["kgf", "kg*K"],
}
_FORCES = {"kg": "kgf", "t": "tf", "lb": "lbf"}
_HOLD_A_FORCE = ("Pa", "MPa", "N", "N*mm", "N/m", "Pa*s")
_THOUSAND_OR_MILLION = (
    r"(?i:m{1,2}(?:lbs?|btu|gal|bbl|bpd|cf[dh]?)|mgd)"
    r"|(?:(?i:km|км|mmm|m{1,2}nm|m{1,2}ft|kft)|M[Mm]|М[Мм])\^?3"
)
"""In American use M is a thousand. `km3` is written for a thousand m³, and is 10⁹ of them."""


def _meanings(word: str, wanted: str) -> list[str]:
    folded = word.casefold()
    if folded in ("mpa", "мпа"):
        # No one means a millipascal, but in a viscosity, or a megapascal-second.
        return ["mPa" if wanted == "Pa*s" else "MPa"]
    if folded in _TWO_MEANINGS:
        return _TWO_MEANINGS[folded]
    if in_full := _IN_FULL.fullmatch(folded):
        return [in_full[1]]
    if not (unit := _EXACT.get(word) or _CASELESS.get(folded)):
        return []
    return [unit, _FORCES[unit]] if unit in _FORCES and wanted in _HOLD_A_FORCE else [unit]


def factors(word: str, wanted: str) -> list[list[str]]:
    """Return the units that a word consists of, each with its meanings; none if it is unknown.

    The meanings of one word differ in kind, so the quantity that is `wanted` tells them apart.
    """
    spellings = (word, as_cyrillic(word), as_latin(word))
    for spelling in spellings:
        if meanings := _meanings(spelling, wanted):
            return [meanings]
    for spelling in spellings:
        if "".join(parts := _FACTOR.findall(spelling)) == spelling:
            return [_meanings(part, wanted) for part in parts]
    return []


def doubt_about(unit: str, wanted: str) -> Text | None:
    """Say why engineers would not agree on what a unit means, and what to write instead."""

    def has(pattern: str) -> bool:
        return bool(re.search(rf"(?<![^\W\d])(?:{pattern})(?![^\W\d])", unit))

    if has(r"(?i:[km]*(?:sm|ст\.? ?м)\^?3|[km]*sc[fm][a-z]?|std|ст\.? ?у\.?)"):
        return Text(
            "standard conditions differ. Give it in Nm³/h, which is at 0 °C and 1 atm, or by mass."
        )
    if has(_THOUSAND_OR_MILLION):
        return Text(
            "its prefix means a thousand to some, and a million or more to others. Write the "
            "number in full, without the prefix."
        )
    if has(r"(?i:(?<!metric )(?<!short )(?<!long )tons?)|Mt"):
        return Text(
            "tons differ. Write t for 1000 kg, or give it in kg, lb, short tons or long tons."
        )
    if wanted != "s" and has(r"(?i:y|yr|year|annum|год|[mk]?tp[ay])|(?<=/)a|(?<=[тг]/)г"):
        return Text("the working hours of a year differ. Give it for an hour.")
    milli = (word for word, own in _EXACT.items() if wanted not in _MILLI_SERVES.get(own, [wanted]))
    if has("|".join(["mg|MG|мг|М[Лл]|M[Ll](?!/d)|m[njw]|Mn|Mj|Mw|мн|мдж|мвт|mcal|мкал", *milli])):
        return Text("its prefix may be milli or mega. Write it with the prefix k, or with none.")
    return None
