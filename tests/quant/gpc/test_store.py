import pytest
from polymers import CUBIC, curve, log_normal, standards
from pytest import approx

from chrombank import Bank, DataError, UsageError, calibrate, journal
from chrombank.quant.gpc.molar_masses import molar_masses

SAMPLE = curve(log_normal(50e3, 100e3), header="time_min")
PAIRS = {"standard_mark_houwink": (4e-4, 0.8), "mark_houwink": (1e-4, 0.5)}


@pytest.mark.parametrize(
    "options",
    [
        {"standards": standards(), "flow": 1.02, **PAIRS},
        {"standards": standards(), "flow": 1.0, "universal": True, **PAIRS},
        {"coefficients": CUBIC, "calibrated_range": (12, 16)},
    ],
)
def test_a_saved_calibration_gives_the_same_rows(empty_bank, options):
    direct = molar_masses(SAMPLE, empty_bank, save="column A", **options)
    with journal() as said:
        assert molar_masses(SAMPLE, empty_bank, calibration="column A").equals(direct)
    assert said.versions == {"column A": 1}
    assert ("gpc_standards" in said.tables) == ("standards" in options)


def test_only_a_change_makes_a_version_and_an_old_one_can_be_pinned(empty_bank):
    for constant in (15, 15, 16):
        molar_masses(None, empty_bank, coefficients=(constant, *CUBIC[1:]), save="A")
    versions = empty_bank.sql("SELECT version, active FROM correlations WHERE name = 'A'")
    assert sorted(versions.rows()) == [(1, False), (2, True)]
    pinned = Bank(empty_bank.path, pins={"A": 1})
    assert molar_masses(SAMPLE, pinned, calibration="A")["mn"][0] == approx(50e3, rel=1e-3)
    assert molar_masses(SAMPLE, empty_bank, calibration="A")["mn"][0] == approx(500e3, rel=1e-3)


def test_it_neither_replaces_nor_poses_as_another_kind(empty_bank):
    line = standards().select(amount="volume_ml", area=2 * standards()["volume_ml"] ** 1.01)
    calibrate(line, empty_bank, save="line")
    molar_masses(None, empty_bank, coefficients=CUBIC, save="column")
    for name in ("line", "consensus", "Consensus", "COLUMN"):
        with pytest.raises(UsageError, match="must not replace"):
            molar_masses(None, empty_bank, coefficients=CUBIC, save=name)
    with pytest.raises(UsageError, match="must not replace"):
        calibrate(line, empty_bank, save="column")
    with pytest.raises(DataError, match="not a GPC calibration"):
        molar_masses(SAMPLE, empty_bank, calibration="line")
    with pytest.raises(DataError, match="not a calibration of amounts"):
        calibrate(None, empty_bank, calibration="column")


def test_a_refused_calibration_is_not_saved(empty_bank):
    with pytest.raises(DataError, match="not monotonic"):
        molar_masses(
            None, empty_bank, coefficients=(20, -2, 0.06), calibrated_range=(9, 20), save="A"
        )
    assert empty_bank.sql("SELECT * FROM correlations WHERE name = 'A'").is_empty()
