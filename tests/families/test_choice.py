import pytest

from designgen.calc.formula import Quantity
from designgen.calc.record import Section, Value
from designgen.calc.sources import DEFINITION
from designgen.errors import Infeasible
from designgen.mechanical.choice import choose


def test_a_refusal_names_the_nearest_miss_and_what_bars_the_next_size():
    def check(wall):
        if wall > 8:
            raise Infeasible(f"no room for {wall}")
        c, length = Section("Cover"), Quantity("s", "mm", "Thickness")
        c.check("wall.pressure", "Pressure", DEFINITION, Value(8.01, length), Value(wall, length))
        return c

    with pytest.raises(Infeasible, match=r"at 101 % of its limit.*no room for 10$"):
        choose("Cover", [6, 8, 10, 12], check)
