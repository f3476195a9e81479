import pytest

from designgen.catalogues.gost.steels import steels
from designgen.codes.chamber import MaterialSpec
from designgen.codes.gost34233.code import GOST_34233
from designgen.errors import Infeasible
from designgen.families.stirred.drive import drive_flange
from tests.validation.recorded import chamber


def test_a_shaft_whose_seal_is_wider_than_every_drive_flange_is_refused():
    with pytest.raises(Infeasible, match="No drive flange up to DN500"):
        drive_flange(400, MaterialSpec(steels()["20"], 2, 1, GOST_34233), chamber(0.6, 100))
