"""Making HTML reports, and reading them without a browser."""

import shlex
from html.parser import HTMLParser

from harness import ROOT

EXAMPLES = ROOT / "seeds" / "examples"
SPIRIT = "identify simulated-spirit-trace.csv --ladder simulated-ladder-trace.csv --first-alkane 5"


def write_report(cli, command, path):
    """Runs a command in which the name of an example stands for its file."""
    words = [EXAMPLES / w if w.endswith(".csv") else w for w in shlex.split(command)]
    cli(*words, "-o", path)
    return path


class Report(HTMLParser):
    """The visible text, the tables' rows, and every tag with its attributes."""

    def __init__(self, html):
        super().__init__()
        self.tags, self.rows, self._words, self._inside = [], [], [], None
        self.feed(html.decode() if isinstance(html, bytes) else html.read_text("utf-8"))
        self.text = " ".join(" ".join(self._words).split())
        self.rows = [[" ".join(cell.split()) for cell in row] for row in self.rows]

    def handle_starttag(self, tag, attributes):
        self.tags.append((tag, dict(attributes)))
        if tag == "tr":
            self.rows.append([])
        if tag in ("td", "th"):
            self.rows[-1].append("")
        if tag in ("td", "th", "script", "style"):
            self._inside = tag

    def handle_endtag(self, tag):
        if tag == self._inside:
            self._inside = None

    def handle_data(self, data):
        if self._inside in ("td", "th"):
            self.rows[-1][-1] += data
        if self._inside not in ("script", "style"):
            self._words.append(data)

    def count(self, tag, style=""):
        wanted = set(style.split())
        return sum(t == tag and wanted <= set(a.get("class", "").split()) for t, a in self.tags)

    def row(self, cell):
        """The first row that has this cell."""
        return next(row for row in self.rows if cell in row)
