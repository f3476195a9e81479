"""Quantities that several strength modules share."""

from __future__ import annotations

from typing import Annotated

from designgen.calc.formula import Quantity
from designgen.calc.maths import Number
from designgen.calc.record import Value

Pressure = Annotated[Number, Quantity("p", "MPa", "Pressure")]
ExternalPressure = Annotated[Number, Quantity("p_ext", "MPa", "External pressure")]
AllowablePressure = Annotated[Number, Quantity("[p]", "MPa", "Allowable pressure")]
PlasticPressure = Annotated[Number, Quantity("[p]_P", "MPa", "Allowable pressure for strength")]
ElasticPressure = Annotated[
    Number, Quantity("[p]_E", "MPa", "Allowable pressure for elastic stability")
]
AllowableVacuum = Annotated[Number, Quantity("[p]_v", "MPa", "Allowable vacuum")]
InnerDiameter = Annotated[Number, Quantity("D", "mm", "Inside diameter")]
Thickness = Annotated[Number, Quantity("s", "mm", "Wall thickness")]
Allowance = Annotated[Number, Quantity("c", "mm", "Total allowance")]
DesignWall = Annotated[Number, Quantity("s_p", "mm", "Calculated wall")]
AllowableStress = Annotated[Number, Quantity("[σ]", "MPa", "Allowable stress")]
RoomStress = Annotated[Number, Quantity("[σ]_20", "MPa", "Allowable stress at 20 °C")]
Stress = Annotated[Number, Quantity("σ", "MPa", "Stress")]
Amplitude = Annotated[Number, Quantity("σ_a", "MPa", "Stress amplitude")]
AllowableAmplitude = Annotated[Number, Quantity("[σ_a]", "MPa", "Allowable stress amplitude")]
StressLimit = Annotated[Number, Quantity("σ_lim", "MPa", "Limit of the stress")]
Multiple = Annotated[Number, Quantity("k", "", "Permitted multiple of the allowable stress")]
WeldFactor = Annotated[Number, Quantity("φ", "", "Weld factor")]
Modulus = Annotated[Number, Quantity("E", "MPa", "Elastic modulus")]
StabilityMargin = Annotated[Number, Quantity("n_y", "", "Safety factor for stability")]
Length = Annotated[Number, Quantity("l", "mm", "Design length")]
Temperature = Annotated[Number, Quantity("t", "°C", "Design temperature")]
Force = Annotated[Number, Quantity("F", "N", "Axial force")]
AllowableForce = Annotated[Number, Quantity("[F]", "N", "Allowable compressive force")]
Moment = Annotated[Number, Quantity("M", "N·mm", "Bending moment")]
AllowableMoment = Annotated[Number, Quantity("[M]", "N·mm", "Allowable bending moment")]
Shear = Annotated[Number, Quantity("Q", "N", "Shear force")]
AllowableShear = Annotated[Number, Quantity("[Q]", "N", "Allowable shear force")]
Weight = Annotated[Number, Quantity("G", "N", "Weight")]
PadThickness = Annotated[Number, Quantity("s_2", "mm", "Thickness of the pad")]
BaseThickness = Annotated[Number, Quantity("s_b", "mm", "Thickness of the base plate")]
Usage = Annotated[Number, Quantity("u", "", "Sum of the load ratios")]
Unity = Annotated[Number, Quantity("[u]", "", "Limit of the sum")]

ONE = Value(1.0, Unity)
GRAVITY = 9.81
POISSON = 0.3
IN_BENDING = 1.5
"""The multiple of the allowable stress in bending: a rectangular section yields through at 1.5
times the moment at which its faces yield."""
SELF_LIMITING = 3.0
"""The multiple for a stress from restrained expansion. Within twice the yield stress, which is
three allowable stresses, the part shakes down to elastic cycles."""
SWAY = 0.02
"""A leg or a rack always bears this share of its load sideways, for being out of plumb."""
