"""Cases of darkbgit/Calculate (commit 1ecd08d), an open and uncertified GOST 34233 program."""

import math

from designgen.calc.record import Section
from designgen.codes.components import Beam, Host
from designgen.codes.gost34233 import cylinders, saddles
from designgen.codes.gost34233.heads import check_head
from designgen.codes.gost34233.local_loads import hoop_membrane, worst_limit
from designgen.codes.gost34233.openings import check_opening
from designgen.codes.gost34233.saddles import check_shell_on_saddles
from geometry.parts.nozzles import Neck
from geometry.parts.saddles import Saddle, WrapPad
from geometry.parts.walls import Cylinder, DishedHead
from tests.validation.ledger import Published, against
from tests.validation.recorded import agree, chamber, metal, values


@against("darkbgit/Calculate")
def test_cylinder_under_internal_pressure():
    c = cylinders.check_cylinder(
        "", Cylinder(1200, 8, 1500), metal("20", weld_factor=0.9), chamber(0.6, 120), 1500
    )
    agree(c, {"c": 2.8, "[σ]": 140.5, "s_p": 2.854, "[p]": 1.091})


@against("darkbgit/Calculate")
def test_cylinder_under_external_pressure():
    c = cylinders.check_cylinder(
        "", Cylinder(1200, 12, 1500), metal("20"), chamber(0.1, 120, 0.6), 1500
    )
    agree(c, {"E": 189000, "[p]_P": 2.138, "[p]_E": 0.6744})
    assert values(c)["[p]"][1] == Published(0.6432, rel=1e-3)


@against("darkbgit/Calculate")
def test_cylinder_in_compression():
    """The source's 31e-6 for local buckling is a slip; its saddle module has 31e-5."""
    c = Section("")
    cylinders.Barrel(c, 1200, 12, 2.8, 140.5, 189000, 2.4).force(1500)
    agree(c, {"[F]_P": 4910347, "[F]_E": 18092200, "[F]": 4738910})


@against("darkbgit/Calculate")
def test_head_under_internal_pressure():
    c = check_head("", DishedHead(1000, 8, 250, 25), metal("Ст3"), chamber(0.6, 120))
    agree(c, {"c": 4.0, "[σ]": 147, "R": 1000, "s_p": 2.043, "[p]": 1.174})


@against("darkbgit/Calculate")
def test_head_under_external_pressure():
    c = check_head(
        "", DishedHead(1000, 10, 250, 25), metal("Ст3", corrosion=1.7), chamber(0.1, 120, 0.6)
    )
    agree(c, {"c": 4.0, "K_e": 0.948, "[p]_P": 1.759, "[p]_E": 0.8201})
    assert values(c)["[p]"][1] == Published(0.7433, rel=1e-3)


@against("darkbgit/Calculate")
def test_nozzle_in_a_cylinder():
    """The source's neck stands 5 mm into the shell; ours is flush, and so 1.5 % weaker.

    V and [p] are recomputed: the source multiplies by the wall where it must divide.
    """
    shell, steel = Cylinder(600, 8, 1000), metal("12Х18Н10Т")
    c = check_opening(
        "", Host(shell, steel, chamber(0.6, 150)), Neck(89, 6, 438, shell.seat), steel, None
    )
    agree(c, {"c_s": 2.9, "[σ]": 168, "d_p": 82.8, "l_p": 55.857, "l_1p": 20.027, "d_0p": 22.343})
    inner_neck = 4.772 * (6 - 2.9 - 2) / (55.857 * 5.2)
    outer_neck = 20.027 * (6 - 2.9) / (55.857 * 5.2)
    flush = (1 + outer_neck) / (1 + outer_neck + inner_neck)
    agree(c, {"V": 0.774405 * flush})
    assert values(c)["[p]"][1] == Published(2.24003 * flush, rel=1e-3)


def saddle(width, angle):
    return Saddle(0, 0, width, 0, 0, 0, 0, angle, 2)


@against("darkbgit/Calculate")
def test_saddle_limit_stresses_at_the_sources_pressures():
    """Both of its shells are overloaded, where our procedure stops before these lines."""
    design, c = chamber(0, 20).cases[0], Section("")
    bending = saddles.beam_stress(M=10240071, D=600, s=8, c=2.8)
    axial = [saddles.axial_membrane(p=p, D=600, s=8, c=2.8, bending=bending) for p in (0, 2.5)]
    limit = worst_limit(
        c, design, 139, saddles.axial_share(K10=0.25, K12=1.0495, K13=0.474446, K15=1), axial
    )
    assert limit == Published(194.185, rel=1e-3)
    assert saddles.axial_capacity(sigma=limit, t=5.2, D=600, K10=0.25, K12=1.0495) == Published(
        150477, rel=1e-3
    )
    share = saddles.hoop_share(
        K11=0.347634, K14=0.424939, K16=0.783047, K17=0.298477, delta=math.radians(140)
    )
    assert worst_limit(
        c, design, 152, share, [0, hoop_membrane(p=1, D=800, s=5, c=2.8)]
    ) == Published(81.35, rel=1e-3)


@against("darkbgit/Calculate")
def test_saddle_without_a_pad():
    """At a pressure that the shell can bear; none of these figures depends on it."""
    beam = Beam(Cylinder(600, 8, 6632), 6632, 204, 1532, 6632, (54000, 54000), 0)
    c = check_shell_on_saddles("", beam, saddle(180, 112), None, metal("20"), chamber(2.3, 150))
    agree(
        c,
        {
            "q": 7.8216,
            "M_0": 175985,
            "F_1": 27000,
            "M_12": 1741985,
            "Q": 13953.7,
            "γ": 0.6727,
            "β_1": 2.9325,
        },
    )
    agree(
        c,
        {
            "K_10": 0.25,
            "K_11": 0.3588,
            "K_12": 1.0495,
            "K_13": 0.4744,
            "K_14": 0.7351,
            "K_15": 1,
            "K_16": 0.9725,
            "K_17": 0.3686,
        },
    )
    agree(c, {"F": 108072, "[M]": 202217365, "[Q]": 318845})
    assert values(c)["[σ_i]"][1] == Published(137.31, rel=1e-3)
    assert values(c)["[F]"][1] == Published(136215, rel=1e-3)


@against("darkbgit/Calculate")
def test_saddle_with_a_pad():
    beam = Beam(Cylinder(800, 5, 1550), 1550, 180, 408.33, 1550, (15000, 15000), 0)
    c = check_shell_on_saddles(
        "", beam, saddle(250, 120), WrapPad(405, 10, 300, 140), metal("Ст3", 2.3), chamber(0.5, 50)
    )
    agree(
        c,
        {
            "s_ef": 10.239,
            "q": 8.38,
            "M_0": 335196,
            "M_12": -271029,
            "Q": 3072.65,
            "γ": 0.1634,
            "β_1": 3.016,
        },
    )
    agree(
        c,
        {
            "K_11": 0.3476,
            "K_12": 0.8514,
            "K_13": 0.07095,
            "K_14": 0.4249,
            "K_15": 0.5336,
            "K_16": 0.783,
            "K_17": 0.2985,
            "F": 1971.2,
        },
    )
