import numpy as np
import pytest
from chromatograms import TIME, noisy
from harness import ROOT, reference_data

LADDER = ["--ladder", ROOT / "seeds" / "examples" / "ladder.csv"]


@pytest.mark.parametrize("command", [["peaks"], ["index", *LADDER], ["identify", *LADDER]])
def test_a_trace_without_peaks_gives_no_rows_and_a_warning(cli, tmp_path, command):
    blank = tmp_path / "blank.csv"
    np.savetxt(blank, np.column_stack([TIME, noisy(9 + TIME).values]), "%.5f", ",")
    assert cli.rows(*command, blank) == []
    assert "has no peak 5 times as high as its noise" in cli(*command, blank).err


def test_a_real_blank_and_its_ladder_go_through_identify(cli):
    folder = reference_data("instruments/csv")
    ladder = ["--ladder", folder / "FBS-FA-033-RI.xy", "--first-alkane", 8]
    assert cli.rows("identify", folder / "FBS-FA-033-A1.dx_FID1A.CSV", *ladder) == []
