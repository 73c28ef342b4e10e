import pytest

from chrombank.core.alkanes import alkane_name, carbon_number


@pytest.mark.parametrize(
    ("carbons", "names"),
    [
        (1, ["Methane", "Methan", "метан", "CH4"]),
        (6, ["n-Hexane", "Hexan", "гексан", "Hexane, n-", "nC6", "C-6", "С6Н14", "C₆H₁₄"]),
        (8, ["Oktan", "н-Октан", "C8 alkane", "n-Octane (C8)", "C08"]),
        (20, ["Eicosane", "icosane", "Eikosan", "эйкозан"]),
        (21, ["Heneicosane", "henicosane", "генэйкозан", "генейкозан"]),
        (31, ["Hentriacontane", "гентриаконтан"]),
        (44, ["Tetratetracontane"]),
    ],
)
def test_names_of_alkanes(carbons, names):
    assert [carbon_number(name) for name in names] == [carbons] * len(names)


@pytest.mark.parametrize(
    "name", ["1-decene", "isooctane", "iso-octane", "C18:1", "C10 FAME", "decane (C11)", "10", ""]
)
def test_other_names(name):
    assert carbon_number(name) is None


def test_every_name_reads_back():
    assert [carbon_number(alkane_name(n)) for n in range(1, 120)] == list(range(1, 120))
