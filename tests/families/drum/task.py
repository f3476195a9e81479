"""The task of a surge drum: a family that only the tests have."""

from typing import Literal

from designgen.task.apparatus import ApparatusTask
from designgen.task.conditions import DesignConditions
from designgen.task.declaring import required
from designgen.task.units import Pressure, Volume


class DrumService(DesignConditions):
    pressure: Pressure = required("1 MPa g")
    """Working pressure."""
    holdup: Volume = required("3 m3")
    """Volume of the water, which fills half of the drum."""


class DrumTask(ApparatusTask):
    kind: Literal["drum"]
    service: DrumService
