import pytest

from chrombank import DataError, TableOptions
from chrombank.quant.gpc.read import read_sample

POINTS = [(8.125, 1.001), (8.25, 2.002), (8.375, 5.005), (8.5, 2.002), (8.625, 1.001)]


def lines(header, form):
    return "\n".join(
        [header, *(form.format(x=x, y=y, s=x * 60, ul=x * 1e3) for x, y in POINTS), ""]
    )


@pytest.mark.parametrize(
    ("text", "unit", "columns"),
    [
        (lines("", "{x} {y}"), "", {}),
        (lines("Time (min);RI (mV)", "{x:.3f};{y}").replace(".", ","), "min", {}),
        (lines("Time (min);RI (mV)", "{x:.3f};{y}"), "min", {}),
        (lines("RID,Time (s)", "{y},{s}"), "min", {}),
        (lines("Volume (µL),RID", "{ul},{y}"), "mL", {}),
        (lines("No,Time,Volume,RID", "7,{s},{x},{y}"), "mL", {}),
        (lines("Time,UV,RID", "{x},0,{y}"), "min", {"y": "RID"}),
        (lines("Ve,RID", "{x},{y}"), "mL", {"volume": "Ve"}),
        (lines("Volume,Mw,Signal", "{x},1000,{y}"), "mL", {}),
    ],
)
def test_a_curve_in_any_layout(write, text, unit, columns):
    curve = read_sample(write("c.csv", text), TableOptions(columns), None, calibrated=True)
    assert curve.volume == pytest.approx([x for x, _ in POINTS])
    assert (curve.signal.tolist(), curve.unit) == ([y for _, y in POINTS], unit)


def test_points_are_sorted_and_those_at_one_place_averaged(write):
    path = write("c.csv", "volume,signal\n5,1\n1,0\n3,4\n2,1\n3,6\n4,2\n")
    curve = read_sample(path, TableOptions(), None, calibrated=True)
    assert curve.signal.tolist() == [0, 1, 5, 2, 1]


@pytest.mark.parametrize("text", ["", "time,signal\n", "time,signal\n1,2\n2,3\n", "time\n1\n2\n"])
def test_too_little_is_refused(write, text):
    with pytest.raises(DataError):
        read_sample(write("c.csv", text), TableOptions(), None, calibrated=True)
