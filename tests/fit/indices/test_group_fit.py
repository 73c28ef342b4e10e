import itertools

import numpy as np
import pytest

from chrombank.fit.indices.group_fit import blank_model, fit_increments
from chrombank.fit.indices.group_model import Z90, Structures, is_familiar, sum_increments
from chrombank.fit.structure import describe_structures

ENDS = {"O": 400, "C(C)=O": 300, "c1ccccc1": 250, "C=C": 40}
BLANK = blank_model("made up", 20, 40, 100, 300)


def structures(smiles):
    return Structures(describe_structures(smiles)["terms"])


def simulated(seed, repeats=5):
    chains = list(itertools.product(range(2, 17), ENDS)) * repeats
    y = np.array([ENDS[end] for _, end in chains])
    noise = 10 * np.random.default_rng(seed).standard_t(3, len(y))
    return structures(["C" * n + end for n, end in chains]), y + noise


def test_wrong_values_do_not_move_the_increments():
    compounds, y = simulated(0)
    y[::19] += 900
    predicted = sum_increments(fit_increments(BLANK, compounds, y), structures(["CCCCCCCO"]))
    assert predicted.value == pytest.approx([400], abs=5)


def test_intervals_hold_nine_in_ten_new_values():
    model = fit_increments(BLANK, *simulated(0))
    compounds, y = simulated(1)
    value, sd = sum_increments(model, compounds)
    assert 0.85 <= np.mean(np.abs(y - value) <= Z90 * sd) <= 0.95


def test_new_data_teach_a_new_group_and_leave_the_rest():
    first = fit_increments(BLANK, *simulated(0))
    chlorides = structures(["C" * n + "Cl" for n in range(3, 12)])
    second = fit_increments(first, chlorides, np.full(9, 520.0))
    asked = structures(["CCCCCCCl", "CCCCCCO"])
    assert is_familiar(first, asked).tolist() == [False, True]
    assert is_familiar(second, asked).all()
    assert sum_increments(second, asked).value == pytest.approx([520, 400], abs=6)
