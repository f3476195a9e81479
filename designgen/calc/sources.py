"""Where the formulas come from."""

from __future__ import annotations

from designgen.calc.formula import Source
from drawings.language import Text

GOST_34233_1 = Source(
    Text("GOST 34233.1"),
    Text("GOST 34233.1-2017. Vessels and apparatus. Strength calculation. General requirements."),
)
GOST_34233_2 = Source(
    Text("GOST 34233.2"),
    Text("GOST 34233.2-2017. Cylindrical and conical shells, heads and covers."),
)
GOST_34233_3 = Source(Text("GOST 34233.3"), Text("GOST 34233.3-2017. Reinforcement of openings."))
GOST_34233_4 = Source(
    Text("GOST 34233.4"), Text("GOST 34233.4-2017. Strength and tightness of flange joints.")
)
GOST_34233_5 = Source(
    Text("GOST 34233.5"), Text("GOST 34233.5-2017. Shells and heads under support loads.")
)
GOST_34233_6 = Source(
    Text("GOST 34233.6, unconfirmed"),
    Text(
        "GOST 34233.6-2017. Low-cycle fatigue. No source was at hand for its curve and constants: "
        "confirm them."
    ),
)
GOST_34233_7 = Source(Text("GOST 34233.7"), Text("GOST 34233.7-2017. Heat exchangers."))
UNCONFIRMED = Source(
    Text("GOST 34233, unconfirmed"),
    Text(
        "GOST 34233, unconfirmed: a form of the standard for which no source was at hand, tested "
        "only against its limiting cases. Confirm it."
    ),
)
TEXTBOOK = Source(
    Text("Belyaev, Mironov"),
    Text(
        "Belyaev and Mironov. Calculation and design of the main equipment of the industry. "
        "Tomsk Polytechnic University, 2009 (in Russian); misprints corrected."
    ),
)
THESIS = Source(
    Text("TPU thesis"),
    Text(
        "Design of the main equipment for producing lithium metal. Master's thesis, Tomsk "
        "Polytechnic University (in Russian); slips corrected."
    ),
)
PROBLEM_BOOK = Source(
    Text("Trushin et al."),
    Text(
        "Trushin et al. Olympiad problems in unit operations. Mendeleev University, 2021 (in "
        "Russian); misprints corrected."
    ),
)
HANDBOOKS = Source(
    Text("Handbooks, unconfirmed"),
    Text(
        "Handbooks, unconfirmed: a published correlation, named beside it in the manual, whose "
        "text was not at hand. Confirm it."
    ),
)
COLUMN_CODE = Source(
    Text("GOST R 51273, 51274"),
    Text(
        "GOST R 51273-99 and 51274-99: wind, earthquake and strength of columns, as Belyaev and "
        "Mironov give them; misprints corrected. GOST 34283 and 34233.9 have replaced them."
    ),
)
MECHANICS = Source(
    Text("Mechanics"),
    Text("Mechanics: statics, and the elastic theory of beams, plates and shells."),
)
DEFINITION = Source(
    Text("Definition"), Text("Definition: geometry, a balance, or the meaning of the quantity.")
)
DESIGN_RULE = Source(
    Text("Design rule"),
    Text("Design rule: a limit or proportion of this program, not taken from a standard."),
)
STEEL_LIMITS = Source(
    Text("GOST 34347"),
    Text(
        "GOST 34347-2017. Welded steel vessels: limits of use of the materials, from reproductions."
    ),
)
STEEL_LIMITS_UNCONFIRMED = Source(
    Text("GOST 34347, unconfirmed"),
    Text(
        "GOST 34347, unconfirmed: limits of use of a steel or a stud for which no source was at "
        "hand. Confirm them."
    ),
)
FLANGE_RATINGS = Source(
    Text("GOST 356, unconfirmed"),
    Text(
        "GOST 356, unconfirmed: the share of its nominal pressure that a hot flange may carry. No "
        "source was at hand: confirm it."
    ),
)
GASKET_LIMITS = Source(
    Text("GOST 481, R 52376"),
    Text("GOST 481 and GOST R 52376: limits of use of gaskets, from their makers' reproductions."),
)
GASKET_LIMITS_UNCONFIRMED = Source(
    Text("Gasket limits, unconfirmed"),
    Text(
        "Gasket limits, unconfirmed: no source was at hand. Confirm them with the gasket's maker."
    ),
)
FACING_RULES = Source(
    Text("GOST 32569, unconfirmed"),
    Text(
        "GOST 32569, unconfirmed: the choice of flanges and their faces for a fluid. No source was "
        "at hand: confirm it."
    ),
)
CAUSTIC_CHART = Source(
    Text("NACE caustic chart"),
    Text("NACE caustic service chart, as API 581 prints it. It is also used for caustic potash."),
)
HYDROGEN_CURVES = Source(
    Text("API 941, unconfirmed"),
    Text(
        "API 941, unconfirmed: the lower of a second-hand version of its curves and of Russian "
        "practice. It serves to refuse a steel, never to certify one."
    ),
)
CORROSION_SCREENING = Source(
    Text("Corrosion screening, unconfirmed"),
    Text(
        "Corrosion screening, unconfirmed: usual limits of steels in a pure fluid, for which no "
        "source was at hand. Impurities and velocity may lower them."
    ),
)
TUBE_RUPTURE = Source(
    Text("API 521, unconfirmed"),
    Text(
        "API 521, unconfirmed: a burst tube needs no relief where the low side's test pressure "
        "covers the high side's design pressure. Its text was not at hand."
    ),
)
LOCAL_LOADS = Source(
    Text("EN 13445-3, unconfirmed"),
    Text(
        "EN 13445-3, unconfirmed: clause 16, local loads on nozzles. Its text was not at hand; "
        "the formulas are tested against collapse loads from finite elements."
    ),
)
RELIEF_VALVES = Source(
    Text("API 520"),
    Text("API 520, part 1. Sizing of relief devices, as the library “fluids” gives it."),
)
POOL_FIRE = Source(
    Text("API 521, fire, unconfirmed"),
    Text(
        "API 521, fire, unconfirmed: the heat that a pool fire gives to a wetted wall. Its text "
        "was not at hand: confirm it."
    ),
)
