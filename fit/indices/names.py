"""The names of the index correlations and of the families that they join."""

HUB = "phenyl5"
"""Most indices are measured here, so every conversion leads to or from it."""
UNSPECIFIED = "nonpolar"
NONPOLAR_SPOKES = ("methyl", "apiezon")
POLAR_SPOKES = ("wax", "cyanopropylphenyl14", "tricresyl_phosphate")

CONVERSIONS = {family: f"convert_{family}" for family in (*NONPOLAR_SPOKES, *POLAR_SPOKES)}
"""The correlation that gives each family's index less that on `HUB`."""
FROM_BOILING_POINT = "index_from_boiling_point"
FROM_STRUCTURE = "index_from_structure"
SLOPES = "temperature_slope"

DERIVING = (FROM_STRUCTURE, FROM_BOILING_POINT, *CONVERSIONS.values(), SLOPES)
"""The correlations that ``derived_index`` rests on."""
