"""What `quantify` can be asked for. Light, so that the command line may import it at once."""

from typing import Literal, get_args

Method = Literal["area", "response", "detectors", "external", "internal", "addition"]
METHODS: tuple[str, ...] = get_args(Method)
NORMALISING = ("area", "response", "detectors")
QUANTITIES = ("amount", "mass_fraction", "mole_fraction", "area_percent", "height_percent")

AREA_RSD_PERCENT = 2.0
"""The repeatability of a peak's area that is assumed where no standards show it."""
RT_TOLERANCE_MIN = 0.1
