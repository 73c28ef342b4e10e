import pytest
from polymers import CUBIC, curve, log_normal

from chrombank import DataError, UsageError, journal
from chrombank.quant.gpc.molar_masses import molar_masses

SAMPLE = curve(log_normal(50e3, 100e3))


@pytest.mark.parametrize(
    ("options", "flag"),
    [
        ({"baseline": (6, 28)}, None),
        ({"baseline": (14, 16.5)}, "cut"),
        ({"coefficients": (5, -0.25)}, "implausible"),
    ],
)
def test_a_result_that_rests_on_a_slip_is_flagged(options, flag):
    with journal() as said:
        rows = molar_masses(SAMPLE, **{"coefficients": CUBIC} | options)
    assert rows["flag"].to_list() == [flag]
    assert bool(said.warnings) == bool(flag)


@pytest.mark.parametrize(
    ("trace", "options", "error", "cause"),
    [
        (None, {"coefficients": (1, 0.4)}, DataError, "falls at no volume"),
        (None, {"invert": True}, UsageError, "need a TRACE"),
        (SAMPLE, {"baseline": (30, 40), "baseline_levels": (0, 0)}, DataError, "off the curve"),
    ],
)
def test_a_slip_that_leaves_no_result_is_refused(trace, options, error, cause):
    with pytest.raises(error, match=cause):
        molar_masses(trace, **{"coefficients": CUBIC} | options)
