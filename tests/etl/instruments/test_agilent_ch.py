import numpy as np
import pytest
from agilent_files import ch_bytes
from harness import reference_data
from made_up_run import SIGNAL

from chrombank.core.errors import DataError
from chrombank.core.journal import journal
from chrombank.etl.read import read_trace


@pytest.mark.parametrize("version", [30, 81, 130, 179, 181])
def test_negative_values(write, version):
    trace = read_trace(write("TCD2B.ch", ch_bytes(version, -SIGNAL)))
    np.testing.assert_allclose(trace.values, -SIGNAL)
    assert (trace.signal, trace.unit) == ("TCD2B", "pA")


def test_a_lost_end_is_refused_rather_than_stretched(write):
    with pytest.raises(DataError, match="holds 1,101 of 1,201 points"):
        read_trace(write("FID1A.ch", ch_bytes(179)[:-800]))


def test_a_length_that_cannot_be_checked_draws_a_warning(write):
    data = bytearray(ch_bytes(179))
    data[0x101A:0x101E] = bytes(4)
    with journal() as said:
        assert len(read_trace(write("FID1A.ch", bytes(data))).values) == 1201
    assert "cannot be checked" in said.warnings[0]


def test_version_8_is_refused_with_a_remedy(write):
    with pytest.raises(DataError, match=r"(?s)version 8.*AIA"):
        read_trace(write("FID1A.ch", b"\x018" + bytes(2000)))


@pytest.mark.parametrize(
    ("name", "points", "last"),
    # By rainbow-api, less its surplus value for version 181. Version 81 is by entab, all of whose
    # values are four counts below the first whole value that the file holds, 0x20D06.
    [
        ("ch/test_179_fid.ch", 12000, 8.25286458),
        ("gc2asm/V179.D", 71840, 5.41938491),
        ("gc2asm/V181.D", 5913, 20.12877604),
        ("ch/test_fid.ch", 2699, 17.8854176 + 4 / 7680),
    ],
)
def test_real_files_against_peers(name, points, last):
    trace = read_trace(reference_data(f"instruments/chemstation/{name}"))
    assert (len(trace.values), trace.values[-1]) == (points, pytest.approx(last))
