import shutil

import pytest
from index_data import FORMS, feed_indices

from chrombank.fit.indices.reference import reference_indices
from chrombank.fit.refit import refit
from chrombank.fit.versions import read_version


@pytest.fixture(scope="module")
def refitted(default_bank, tmp_path_factory):
    bank = type(default_bank)(shutil.copy(default_bank.path, tmp_path_factory.mktemp("refitted")))
    feed_indices(bank)
    refit(bank, ["convert_wax", "temperature_slope"])
    return bank


def test_the_seeds_are_no_new_data(bank):
    assert set(refit(bank, FORMS)["outcome"]) == {"too little data"}


def test_a_refit_moves_the_groups_that_the_new_data_hold(refitted):
    ids = refitted.compound_ids(["2-dodecanone", "1-nonanol"])
    pinned = type(refitted)(refitted.path, pins={"convert_wax": 1})

    def shifts(bank):
        wax, hub = (reference_indices(bank, f, compound_ids=ids) for f in ("wax", "phenyl5"))
        by_id = dict(zip(wax["compound_id"], wax["ri"] - hub["ri"], strict=True))
        return [by_id[compound_id] for compound_id in ids]

    (old_ketone, old_alcohol), (new_ketone, new_alcohol) = shifts(pinned), shifts(refitted)
    assert abs(new_ketone - 380) < abs(old_ketone - 380) - 10
    assert new_alcohol == pytest.approx(old_alcohol, abs=25)


def test_slopes_are_refitted_only_for_ring_counts_with_data(refitted):
    slopes = read_version(refitted, "temperature_slope")
    assert [slopes[f"beta_{n}"] for n in range(4)] == pytest.approx([0.6, 0.6, 0.75, 1.5], abs=0.02)
