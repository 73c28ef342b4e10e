"""Parsing JATS safely, and its text with the footnote marks kept apart."""

import html.entities
import re
from pathlib import Path
from xml.etree.ElementTree import Element, ParseError

from defusedxml import DefusedXmlException
from defusedxml.ElementTree import DefusedXMLParser

from ....core.errors import DataError

CITATION = "\ue002"
"""Stands for a reference to the bibliography."""
MARK = re.compile("\ue000([^\ue000\ue001]*)\ue001")
"""A footnote mark within `text_of`."""

_SYMBOLS = "*∗⁎†‡§¶#"
_MARK_TEXT = re.compile(rf"\(?(?:[A-Za-z]|\d{{1,2}}|[{_SYMBOLS}]+)\)?")
_BLOCKS = ("p", "fn", "break", "title", "list-item", "def-item")
_LEFT_OUT = ("table-wrap", "fig", "tex-math", "annotation")
_DEEPEST = 200


def parse(data: bytes, file: Path | None = None) -> Element:
    """The DOCTYPE is never fetched, and a document that declares entities is refused."""
    parser = DefusedXMLParser()
    # The DTD, which is not read, would give names such as &alpha; to single characters.
    parser.entity.update({name.rstrip(";"): text for name, text in html.entities.html5.items()})
    try:
        parser.feed(data.lstrip(b" \t\r\n"))
        root: Element = parser.close()
    except DefusedXmlException as error:
        raise DataError(
            "declares XML entities, which are never expanded",
            file=file,
            remedy="Get the article from Europe PMC, or remove the declarations.",
        ) from error
    except (ParseError, LookupError, ValueError) as error:
        cause = f"is cut off, or is not well-formed XML ({error})"
        raise DataError(cause, file=file, remedy="Get the file again.") from error
    level = [root]
    for _ in range(_DEEPEST):
        for element in level:
            element.tag = element.tag.rpartition("}")[2]
        if not (level := [child for element in level for child in element]):
            return root
    raise DataError("is nested too deeply to be an article", file=file)


def text_of(element: Element | None) -> str:
    """Lines of text, in which `MARK` finds the footnote marks."""
    if element is None:
        return ""
    lines = (" ".join(line.split()) for line in _inside(element).split("\n"))
    return "\n".join(line for line in lines if line)


def plain(text: str) -> str:
    """One line, without marks and citations."""
    text = re.sub(rf"[\[(]?{CITATION}[{CITATION},;–\- ]*[\])]?", " ", MARK.sub(" ", text))
    return " ".join(text.split())


def marks_in(text: str) -> list[str]:
    """Marks that are raised, and symbols wherever they stand."""
    found = MARK.findall(text) + re.findall(r"[*∗⁎]+|[†‡§¶]+", MARK.sub(" ", text))
    return [re.sub("[∗⁎]", "*", mark) for mark in found]


def _inside(element: Element) -> str:
    parts = [(element.text or "").replace("\n", " ")]
    for child in element:
        parts += [_rendered(child), (child.tail or "").replace("\n", " ")]
    return "".join(parts)


def _rendered(element: Element) -> str:
    if element.tag in _LEFT_OUT:
        return " "
    if element.get("ref-type") == "bibr":
        return CITATION
    text = _inside(element)
    if element.tag in ("sup", "label") or element.get("ref-type") in ("table-fn", "fn"):
        marks = MARK.sub(r"\1,", text).replace(",", " ").split()
        if all(_MARK_TEXT.fullmatch(mark) for mark in marks):
            return "".join(f"\ue000{mark.strip('()')}\ue001" for mark in marks) or " "
    if element.tag == "fn":  # its label and its paragraph belong together
        text = text.replace("\n", " ")
    return f"\n{text}\n" if element.tag in _BLOCKS else text
