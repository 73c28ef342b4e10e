"""The word for a peak, from its two best probabilities."""

import polars as pl
import pytest

from chrombank.identify.ranking.verdicts import with_verdicts


@pytest.mark.parametrize(
    ("first", "second", "verdict"),
    [
        (0.8, 0.1, "likely"),
        (0.5, 0.2, "possible"),
        (0.5, 0.3, "ambiguous"),
        (0.2, 0.15, "ambiguous"),
        (0.08, 0.07, "doubtful"),
        (0.25, 0.1, "doubtful"),
    ],
)
def test_a_race_between_two_remote_candidates_is_no_ambiguity(first, second, verdict):
    rows = {"rank": [1, 2], "compound_id": [1, 2], "probability": [first, second]}
    found = with_verdicts(pl.DataFrame(rows | {"run": "a", "_peak_row": 0}))
    assert found["verdict"].to_list() == [verdict] * 2


def test_the_loser_of_a_compound_is_doubtful():
    rows = {"_peak_row": [0, 1], "probability": [0.93, 0.02], "rank": 1, "compound_id": 1}
    found = with_verdicts(pl.DataFrame(rows | {"run": "a"}))
    assert found["verdict"].to_list() == ["likely", "doubtful"]
