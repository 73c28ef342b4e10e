"""The tables whose rows have a compound, a source and a batch; see the view ``observation``."""

OBSERVATION_TABLES = (
    "retention",
    "boiling_point",
    "molar_mass",
    "partition_value",
    "sensitivity",
    "temperature_fit",
)
