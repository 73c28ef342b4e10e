import pytest

from chrombank.etl.identity.cas import readings


@pytest.mark.parametrize(
    ("cell", "numbers"),
    [
        ("64-17-5", ["64-17-5"]),
        ("000064‑17‑5", ["64-17-5"]),
        ("64175.0", ["64-17-5"]),
        ("64-17-6", []),
        ("1998-01-01 00:00:00", ["98-01-1"]),
        ("01.01.1998", ["98-01-1"]),
        ("1/1/98", ["98-01-1"]),
        ("3/5/5989", []),
        ("ethanol", []),
    ],
)
def test_a_cell_is_read_as_the_numbers_with_a_right_check_digit(cell, numbers):
    assert readings(cell) == numbers
