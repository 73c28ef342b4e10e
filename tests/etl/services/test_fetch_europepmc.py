import json

import pytest
from harness import reference_data
from made_up import article
from mock_service import CUT_SHORT

CURSOR = "Ao+I/k=="
HITS = {
    "*": [{"pmcid": "PMC1", "license": "cc by"}, {"id": "9"}, {"pmcid": "../PMC3"}],
    CURSOR: [{"pmcid": "PMC2"}, {"pmcid": "PMC4", "license": "cc by-nc"}, {"pmcid": "PMC1"}],
}


def answer(request):
    if request.path == "/search":
        hits = {"result": HITS[request.fields["cursorMark"]]}
        return 200, json.dumps({"hitCount": 99, "nextCursorMark": CURSOR, "resultList": hits})
    pmcid = request.path.split("/")[1]
    return 200, article("Compound|RI", "octanal|1003", doi=f"10.0/{pmcid}", licence="")


@pytest.fixture
def fetch(service, empty_cli):
    service.answer = answer
    where = ("--base-url", service.url, "--format", "json")
    return lambda *words, code=0: empty_cli(
        "fetch", "europepmc", "a OR b", *words, *where, code=code
    )


def paths(service):
    return [request.path.split("/")[1] for request in service.requests]


def test_open_articles_are_found_page_by_page(fetch, service, empty_bank):
    (counts,) = fetch().rows
    assert (counts["added"], counts["skipped"]) == (2, 3)
    assert paths(service) == ["search", "search", "PMC1", "PMC2"]
    assert min(service.pauses()) >= 0.1
    assert service.requests[0].fields["query"].startswith("(a OR b) AND OPEN_ACCESS:y AND (LIC")
    credit = "SELECT name, licence, redistributable FROM source WHERE name LIKE '10.%' ORDER BY 1"
    assert empty_bank.sql(credit).rows() == [
        ("10.0/PMC1", "CC BY", True),
        ("10.0/PMC2", None, False),
    ]


@pytest.mark.parametrize(
    "passing",
    [
        (200, '{"errCode": 500, "errMsg": "Try later"}'),
        (200, '{"version": "6.9"}'),
        (503, '{"error": "down"}'),
        (503, "<html>Down</html>"),
    ],
)
def test_a_failing_search_is_retried_and_then_reported(fetch, service, passing):
    service.script = [passing] * 5
    assert "Europe PMC failed 5 times" in fetch(code=1).err
    service.script = [passing, None, (404, "")]
    fetch("--limit", 1)
    assert paths(service)[5:] == ["search", "search", "PMC1"]


@pytest.mark.parametrize("replies", [[(500, "")], [(404, "")], [(200, "")], [(200, "<art")] * 2])
def test_an_article_without_a_text_holds_up_no_other(fetch, service, replies):
    service.script = [None, None, *replies]
    (counts,) = fetch("--dry-run").rows
    assert (counts["added"], counts["skipped"]) == (1, 4)


def test_an_outage_keeps_what_has_arrived(fetch, service, tmp_path):
    service.script = [None, None, CUT_SHORT, None, *[(503, "")] * 5]
    assert "same command" in fetch(code=1).err
    assert [path.name for path in tmp_path.glob("*-downloads/*/*")] == ["PMC1.xml"]
    service.requests.clear()
    assert fetch().rows[0]["added"] == 2
    assert paths(service) == ["search", "search", "PMC2"]


def test_a_search_may_find_nothing(fetch, service):
    service.script = [(200, '{"hitCount": 7, "resultList": {"result": []}}')]
    assert "has no article" in fetch().err
    assert "1 or more" in fetch("--limit", 0, code=2).err


def test_a_recorded_search_is_understood(fetch, service):
    text = reference_data("services/europepmc_search_core.json").read_text("utf-8")
    hits = json.loads(text)["resultList"]["result"]
    wanted = [h["pmcid"] for h in hits if "pmcid" in h and h.get("license", "cc by") == "cc by"]
    service.answer = lambda request: (200, text) if request.path == "/search" else (404, "")
    assert fetch().rows[0]["skipped"] >= len(hits)
    assert wanted
    assert [path for path in paths(service) if path != "search"] == wanted
