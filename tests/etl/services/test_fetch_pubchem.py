import json
from datetime import UTC, datetime, timedelta
from email.utils import format_datetime

import pytest
from made_up import OCTANAL_KEY, pubchem_entry, pubchem_page
from mock_service import CUT_SHORT, DROPPED

PAGES = [
    [
        pubchem_entry(
            "Caprylic aldehyde", OCTANAL_KEY, [7, 8], phenyl5=[1003, 1001, 1003], wax=[1290]
        )
    ],
    [pubchem_entry("Madeupol", "AAAAAAAAAAAAAA-UHFFFAOYSA-N", phenyl5=[1500])],
]
STRUCTURES = [
    {"CID": 7, "Title": "Nonanal", "SMILES": "CCCCCCCCC=O"},
    {"CID": 8, "Title": "Octanal", "IsomericSMILES": "CCCCCCCC=O", "MolecularWeight": "128.21"},
]


def fault(code):
    return json.dumps({"Fault": {"Code": f"PUGVIEW.{code}"}})


def answer(request):
    if "cid" in request.fields:
        return 200, json.dumps({"PropertyTable": {"Properties": STRUCTURES}})
    assert request.fields["heading"] == "Kovats Retention Index"
    number = int(request.fields["page"])
    return 200, pubchem_page(PAGES[number - 1], number, len(PAGES))


@pytest.fixture
def fetch(service, empty_cli, tmp_path):
    service.answer = answer
    where = ("--base-url", service.url, "--folder", tmp_path / "pages", "--format", "json")
    return lambda *words, code=0: empty_cli("fetch", "pubchem", *words, *where, code=code)


def test_nothing_is_asked_before_the_terms_are_accepted(fetch, service):
    assert "nist.gov/srd/public-law" in fetch(code=2).err
    assert service.requests == []


def test_every_value_arrives_and_stays_at_home(fetch, service, empty_bank, empty_cli, tmp_path):
    assert fetch("--accept-terms").rows[0]["added"] == 5
    assert service.pauses() == [1, 1]
    values = "SELECT ri FROM retention_values JOIN compounds USING (compound_id) WHERE smiles = "
    assert empty_bank.sql(f"{values} 'CCCCCCCC=O' ORDER BY 1")["ri"].to_list() == [
        1001,
        1003,
        1003,
        1290,
    ]
    assert "not for redistribution: PubChem" in empty_cli("export", tmp_path / "out.csv").err
    assert empty_cli.rows("import", tmp_path / "pages")[0]["added"] == 0


@pytest.mark.parametrize(
    "passing",
    [
        (503, fault("ServerBusy")),
        (404, fault("ServerBusy")),
        (503, "<html>Busy</html>"),
        (200, '{"Annotations": {"Annot'),
        (200, pubchem_page([], page=2, total=2)),
        DROPPED,
        CUT_SHORT,
    ],
)
def test_a_passing_fault_is_retried(fetch, service, tmp_path, passing):
    service.script = [passing, None, passing, None, (400, fault("BadRequest"))]
    fetch("--accept-terms", code=1)
    saved = json.loads((tmp_path / "pages" / "pubchem-page-001.json").read_text("utf-8"))
    assert saved["Annotations"]["Annotation"] == PAGES[0]
    assert saved["PropertyTable"]["Properties"] == STRUCTURES


def test_the_service_sets_the_pace(fetch, service):
    date = format_datetime(datetime.now(UTC) + timedelta(seconds=300), usegmt=True)
    red = {"X-Throttling-Control": "Request Count status: Red (80%), Service status: Green (9%)"}
    service.script = [
        (503, fault("ServerBusy"), {"Retry-After": "17"}),
        (429, "", {"Retry-After": date}),
        (200, pubchem_page(PAGES[0], 1, 2), red),
        (503, "", {"Retry-After": "86400"}),
    ]
    assert "1440 minutes" in fetch("--accept-terms", code=1).err
    assert service.pauses() == [17, pytest.approx(300, abs=60), pytest.approx(5)]


@pytest.mark.parametrize("code", ["NotFound", "BadRequest"])
def test_a_refusal_is_not_retried(fetch, service, code):
    service.script = [(404, fault(code))]
    assert f"PUGVIEW.{code} for page 1" in fetch("--accept-terms", code=1).err
    assert len(service.requests) == 1


def test_a_failed_download_goes_on_where_it_stopped(fetch, service, empty_bank, tmp_path):
    service.script = [None, None, *[CUT_SHORT] * 5]
    assert "failed 5 times" in fetch("--accept-terms", code=1).err
    assert service.pauses()[2:] == [1, 2, 4, 8]
    assert [path.name for path in (tmp_path / "pages").iterdir()] == ["pubchem-page-001.json"]
    assert empty_bank.sql("FROM retention_values").is_empty()
    service.requests.clear()
    assert fetch("--accept-terms").rows[0]["added"] == 5
    assert [request.fields["page"] for request in service.requests] == ["2"]
    assert fetch("--accept-terms", "--refresh").rows[0]["added"] == 0
    assert len(service.requests) == 4


def test_values_come_without_their_structures_if_need_be(fetch, service):
    service.script = [None, (404, fault("NotFound"))]
    done = fetch("--accept-terms", "--dry-run")
    assert "no structures" in done.err
    assert done.rows[0]["added"] == 5


def test_an_address_needs_a_scheme(empty_cli):
    assert (
        "http://" in empty_cli("fetch", "pubchem", "--accept-terms", "--base-url", "x", code=2).err
    )
