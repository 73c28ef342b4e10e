"""Unit conversions that are fixed by definition."""

from typing import Literal

ZERO_CELSIUS_K = 273.15
SECONDS_PER_MINUTE = 60.0

TimeUnit = Literal["min", "s"]
