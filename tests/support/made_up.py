"""Small made-up files in the formats that `import` reads."""

import json

OCTANAL_KEY = "NUJGJRNETVAIRJ-UHFFFAOYSA-N"
DB5 = "The oil was run on an HP-5MS column (30 m × 0.25 mm) at 1 mL/min."
WAX = "The oil was run on a DB-Wax column (60 m × 0.25 mm)."
CC_BY = '<license xlink:href="https://creativecommons.org/licenses/by/4.0/"/>'


def table_rows(text):
    """A line a row, and | between cells. ``name@colspan="2"`` gives a cell attributes."""
    cells = [[cell.partition("@") for cell in line.split("|")] for line in text.splitlines()]
    return "".join(
        "<tr>" + "".join(f"<td {extra}>{text}</td>" for text, _, extra in row) + "</tr>"
        for row in cells
    )


def article(head, body, *, foot="", methods=DB5, caption="Oil.", doi="10.0/a", licence=CC_BY):
    return f"""<!DOCTYPE article PUBLIC "-//NLM//DTD JATS v1.2//EN" "JATS-archivearticle1.dtd">
<article xmlns:xlink="http://www.w3.org/1999/xlink"><front>
<journal-meta><journal-title>Made-up Letters</journal-title></journal-meta>
<article-meta><article-id pub-id-type="doi">{doi}</article-id>
<title-group><article-title>An oil</article-title></title-group>
<contrib-group><contrib><name><surname>Author</surname></name></contrib></contrib-group>
<pub-date><year>2020</year></pub-date><volume>1</volume><fpage>2</fpage>
<permissions>{licence}</permissions></article-meta></front>
<body><sec><title>Methods</title><p>{methods}</p></sec>
<table-wrap><label>Table 1</label><caption><p>{caption}</p></caption>
<table><thead>{table_rows(head)}</thead><tbody>{table_rows(body)}</tbody></table>
<table-wrap-foot><p>{foot}</p></table-wrap-foot></table-wrap></body></article>"""


def pubchem_entry(name, inchikey, cids=(), **numbers):
    classes = {"phenyl5": "Semi-standard non-polar", "wax": "Standard polar"}
    return {
        "SourceID": f"RI for {inchikey}",
        "Name": name,
        "Data": [{"Name": classes[k], "Value": {"Number": v}} for k, v in numbers.items()],
    } | ({"LinkedRecords": {"CID": list(cids)}} if cids else {})


def pubchem_page(entries, page=1, total=1):
    return json.dumps({"Annotations": {"Annotation": entries, "Page": page, "TotalPages": total}})


def massbank_record(*lines, title="Octanal; GC-EI-TOF; MS", name="Octanal"):
    head = ["ACCESSION: MSBNK-Lab-XX0001", f"RECORD_TITLE: {title}", "AUTHORS: A laboratory"]
    peaks = ["PK$NUM_PEAK: 1", "PK$PEAK: m/z int. rel.int.", "  41 10 999", "//", ""]
    return "\n".join([*head, "LICENSE: CC BY", f"CH$NAME: {name}", *lines, *peaks])
