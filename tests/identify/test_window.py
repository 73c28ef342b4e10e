"""The published method."""

import polars as pl
import pytest
from harness import ROOT
from made_up_runs import APPLE, article, identify, leaders

GASOLINE = {
    "3,3-dimethylhexane": 741.3,
    "toluene": 755.3,
    "2,3-dimethylhexane": 760.2,
    "3-ethyl-2-methylpentane": 762.1,
}


def fill(bank, *tables):
    bank.import_frame(pl.concat(article(*pair) for pair in enumerate(tables)), source="tables")
    return bank


def test_the_apple_spirit_gives_the_papers_identities(default_bank):
    spirit = pl.read_csv(ROOT / "seeds/examples/apple-spirit.csv")
    rows = identify(
        default_bank,
        spirit["ri"],
        spirit["delta_partition", "phase"].to_dict(),
        method="window",
        phase=None,
    )
    first = rows.filter(rank=1)
    assert first["compound_id"].to_list() == default_bank.compound_ids(APPLE)
    # The paper prints 4.8 for 1-propanol and 12.1 for isopropyl acetate.
    assert first["error_sum"][:2].to_list() == pytest.approx([4.8, 12.1], abs=0.3)
    assert rows["probability"].is_null().all()


def test_the_lectures_gasoline_resolves_within_half_a_unit(empty_bank):
    rows = identify(fill(empty_bank, GASOLINE), [741.1, 755.3, 756.4, 760.6, 762.0], window=0.5)
    ids = empty_bank.compound_ids(list(GASOLINE))
    assert rows["compound_id"].to_list() == [*ids[:2], None, *ids[2:]]
    assert rows["verdict"][2] == "unidentified"


def test_any_one_value_admits_a_compound_and_the_edge_is_inside(empty_bank):
    fill(empty_bank, {"stuff A": 1000}, {"stuff A": 1002}, {"stuff A": 1040.1})
    rows = identify(empty_bank, [1050.1, 1050.2, 1001.5, 1020, 990], method="window")
    assert rows["ri_reference"].to_list() == [1040.1, None, 1002, None, 1000]


def test_the_window_is_that_of_the_sql_macro(default_bank):
    for ri in (563.0, 700.0, 812.5):
        rows = identify(default_bank, [ri], phase="DB-1", method="window", top=100)
        macro = default_bank.sql(f"FROM candidates({ri}, 'DB-1')")
        assert rows["compound_id"].to_list() == macro["compound_id"].to_list()


def test_k_sd_gives_each_compound_its_own_tolerance(empty_bank):
    spread = [-24, 12, 0, -12, 24, 18, -18]
    fill(
        empty_bank,
        *(
            {"stuff A": 1000, "stuff B": 1000 + 1.0 * d, "stuff C": 1500, "stuff D": 1600}
            for d in spread
        ),
    )
    assert identify(empty_bank, [1030], k_sd=2)["name"].to_list() == ["stuff B"]
    assert identify(empty_bank, [1003], k_sd=2).height == 2


def test_a_polar_index_decides_between_equally_near_compounds(empty_bank):
    both = [
        article(1, {"stuff A": 1000, "stuff B": 1002}),
        article(1, {"stuff A": 1100, "stuff B": 1400}, "DB-Wax"),
    ]
    empty_bank.import_frame(pl.concat(both), source="both")
    rows = identify(empty_bank, [1000, 1000], {"ri_polar": [1395, None]}, method="window")
    assert leaders(rows) == ["stuff B", "stuff A"]


def test_known_and_only_apply(empty_bank):
    fill(empty_bank, {"stuff A": 1000, "stuff B": 1004, "stuff C": 1008})
    rows = identify(empty_bank, [1000, 1001], method="window", known={"1": "stuff A"}, top=1)
    assert rows["name", "rank"].rows() == [("stuff A", 1), ("stuff B", 1)]
    assert (
        identify(empty_bank, [1000], method="window", only=["stuff C"])["name"].item() == "stuff C"
    )


def test_estimates_decide_nothing_among_compounds_without_properties(empty_bank):
    fill(empty_bank, {"stuff A": 1000, "stuff B": 1004})
    estimates = {"mw_estimate": [100.0], "tb_estimate_c": [150.0]}
    rows = identify(empty_bank, [1001], estimates, method="window", top=1)
    assert rows["verdict", "why"].row(0) == ("ambiguous", "nearest index of 2 in the window")


def test_the_first_few_are_the_head_of_the_whole_list(default_bank):
    spirit = pl.read_csv(ROOT / "seeds/examples/apple-spirit.csv")
    few, every = (
        identify(default_bank, spirit["ri"], spirit.to_dict(), phase="VF-1", window=50, top=top)
        for top in (2, 1000)
    )
    assert every.height > 5 * few.height
    assert few.equals(every.filter(pl.col("rank") <= 2))
