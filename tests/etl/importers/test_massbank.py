import pytest
from made_up import massbank_record

from chrombank.core.errors import DataError

INDEX = "AC$CHROMATOGRAPHY: KOVATS_RTI 1003.4"


def test_a_record_gives_its_index_column_and_credit(rows_of):
    first = massbank_record(
        "CH$LINK: CAS 124-13-0", INDEX, "AC$CHROMATOGRAPHY: COLUMN_NAME Rtx-Wax 30 m"
    )
    second = massbank_record("AC$CHROMATOGRAPHY: RETENTION_INDEX 1001")
    assert rows_of(first + second, "DB-1")[
        "cas", "ri", "phase", "source", "licence", "_row"
    ].rows() == [
        ("124-13-0", 1003.4, "wax", "MassBank Lab", "CC BY", 1),
        (None, 1001, "DB-1", "MassBank Lab", "CC BY", 13),
    ]


@pytest.mark.parametrize(
    ("line", "reason"),
    [
        ("AC$CHROMATOGRAPHY: KOVATS_RTI NA", "no index"),
        ("AC$CHROMATOGRAPHY: KOVATS_RTI 0", "no index"),
        ("AC$CHROMATOGRAPHY: LEE_RTI 300", "Lee"),
        ("AC$CHROMATOGRAPHY: NAPS_RTI 900", "NAPS"),
        ("AC$CHROMATOGRAPHY: UOA_RTI 600", "UOA"),
        (f"DEPRECATED: 2020-01-01 wrong compound\n{INDEX}", "deprecated"),
    ],
)
def test_other_scales_and_withdrawn_records_are_skipped(rows_of, line, reason):
    assert reason in rows_of(massbank_record(line), "DB-5")["skipped"].item()


@pytest.mark.parametrize(
    ("title", "line", "name"),
    [
        ("Glycine; GC-EI-TOF; MS; 3 TMS; BP:73", "", "Glycine (3 TMS)"),
        ("Glycine; GC-EI-TOF; MS; n TMS; RT:9", "", "Glycine (n TMS)"),
        ("Glycine; GC-EI-TOF; MS", "MS$FOCUSED_ION: DERIVATIVE_TYPE 2 TMS", "Glycine (2 TMS)"),
        ("Glycine; GC-EI-TOF; MS; 0 TMS", "", "Glycine"),
    ],
)
def test_a_derivative_loses_its_parents_identifiers(rows_of, title, line, name):
    text = massbank_record("CH$SMILES: NCC(=O)O", INDEX, line, title=title, name="Glycine")
    smiles = "NCC(=O)O" if name == "Glycine" else None
    assert rows_of(text, "DB-5")["name", "smiles"].rows() == [(name, smiles)]


def test_a_record_must_be_whole(rows_of):
    with pytest.raises(DataError, match="cut off"):
        rows_of(massbank_record(INDEX).partition("03.4")[0], "DB-5")
