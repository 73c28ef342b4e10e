import re

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from chrombank.report.html.plot import labels
from chrombank.report.html.plot.axis import Axis, axis_over
from chrombank.report.html.plot.chart import Chart
from chrombank.report.html.plot.marks import Dots, Line
from chrombank.report.html.plot.thin import extremes


def test_thinning_keeps_every_peak_top_and_dip():
    values = np.random.default_rng(1).normal(size=66_000)
    spikes = np.arange(100, 66_000, 211)
    values[spikes] = np.resize([50, -50], len(spikes))
    kept = extremes(values, 6_000)
    assert len(kept) <= 6_000
    assert {0, 65_999, *spikes} <= set(kept)


@given(st.lists(st.floats(0, 1), max_size=labels.ROOM))
def test_labels_keep_their_order_and_distance_inside_the_chart(wanted):
    places = labels.spread(np.array(wanted))[np.argsort(wanted, kind="stable")]
    assert all(np.diff(places) * labels.WIDTH > labels.PITCH - 1e-6)
    assert all(-1e-9 <= place <= 1 + 1e-9 for place in places)


@given(st.lists(st.floats() | st.none(), max_size=4), st.booleans())
def test_any_values_give_an_axis_with_ticks_on_it(values, log):
    ticks = axis_over([values], log=log).ticks()
    assert 1 <= len(ticks) <= 10
    assert all(-1e-5 <= share <= 1 + 1e-5 for share, _ in ticks)


def test_a_logarithmic_axis_names_its_decades():
    assert Axis(2, 6, log=True).ticks() == list(
        zip([0, 0.25, 0.5, 0.75, 1], ["100", "1k", "10k", "100k", "1M"], strict=True)
    )


def test_lines_and_dots_of_the_same_data_fall_on_the_same_spot():
    x, y = [1, 2, 4], [10, -5, 30]
    drawing = Chart([Line(x, y), Dots(x, y)], "x", "y", ceiling=20).drawn()
    ((_, path),) = drawing.paths()
    points = np.array(re.findall(r"-?\d+", path), dtype=float).reshape(-1, 2).cumsum(axis=0)
    left, top, width, height = map(float, drawing.view_box.split())
    percent = 100 * (points - [left, top]) / [width, height]
    assert percent == pytest.approx(np.array([dot[:2] for dot in drawing.dots()]), abs=0.01)
    assert percent[0, 1] == pytest.approx(100 * (21 - 10) / 27, abs=0.01)  # the axis is -6 to 21


def test_too_many_dots_are_sampled_and_the_chart_says_so():
    drawing = Chart([Dots(np.arange(5_000.0), np.arange(5_000.0))], "x", "y").drawn()
    assert len(list(drawing.dots())) == 1_000
    assert "1,000 of the 5,000 points" in drawing.left_out
