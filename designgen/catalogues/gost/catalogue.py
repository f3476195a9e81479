"""The GOST tables, gathered behind the `Catalogue` protocol."""

from __future__ import annotations

import math

from designgen.calc.sources import GOST_34233_1, GOST_34233_2, STEEL_LIMITS_UNCONFIRMED
from designgen.catalogues.catalogue import Catalogue
from designgen.catalogues.gost import flanges, limits, special_flanges, stock
from designgen.catalogues.gost.gaskets import GASKETS
from designgen.catalogues.gost.steels import steel_named, steels, stud_steel, stud_steels
from designgen.catalogues.steels import LONG_LIFE
from drawings.language import Text

USUAL_STEELS = {"09Г2С": 420.0, "12ХМ": 500.0, "12Х18Н10Т": math.inf, "10Х17Н13М2Т": math.inf}
"""From the cheapest, each with the °C up to which it is the usual choice."""


class GostCatalogue(Catalogue):
    """The steels, stock and flanges that go with GOST 34233."""

    steels = steels()
    usual_steels = USUAL_STEELS
    structural_steel = steels["Ст3"]
    stainless_steel = steels["12Х18Н10Т"]
    stud_steels = stud_steels()
    gaskets = GASKETS

    diameters = stock.DIAMETERS
    plates = stock.PLATES
    forgings = stock.FORGINGS
    pipes = stock.PIPE_DIAMETERS
    widest_seamless = stock.WIDEST_SEAMLESS
    pipe_walls = stock.PIPE_WALLS
    pipe_shells = stock.PIPE_SHELLS
    pipe_tolerance = stock.PIPE_UNDER_TOLERANCE
    head_thinning = stock.HEAD_THINNING

    fabrication_standard = Text("GOST 34347")
    highest_pressure = limits.HIGHEST_PRESSURE
    thickest_wall = limits.THICKEST_WALL
    longest_life = LONG_LIFE
    stress_source = GOST_34233_1
    creep_source = GOST_34233_2
    own_limits_source = STEEL_LIMITS_UNCONFIRMED

    steel_named = staticmethod(steel_named)
    fastener_steel = staticmethod(stud_steel)
    plate_tolerance = staticmethod(stock.plate_tolerance)
    thinnest_pipe = staticmethod(stock.thinnest_pipe)
    head_skirt = staticmethod(stock.head_skirt)
    head_standard = staticmethod(stock.head_standard)
    vessel_flanges = staticmethod(flanges.vessel_flanges)
    pipe_flanges = staticmethod(flanges.pipe_flanges)
    gasket_for = staticmethod(special_flanges.gasket_for)
    flange_round = staticmethod(special_flanges.flange_round)
    nut_for = staticmethod(flanges.nut_for)
    root_area = staticmethod(flanges.root_area)
