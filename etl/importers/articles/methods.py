"""What an article's text says of its columns and of derivatisation."""

import re
from dataclasses import dataclass, field
from xml.etree.ElementTree import Element

from ....schema.phase_text import described_phases, named_phases, polarities
from ....schema.phases import Phase, Phases
from .columns import INDEX_WORDS
from .document import plain, text_of

TWO_DIMENSIONS = re.compile(r"(?i)GC ?[×x] ?GC|(?:first|second|two)[- ]dimension")

_SENTENCE_END = re.compile(r"(?<=[a-z)\]]{2}\.) (?=[A-Z][a-z]* )")
_METRES = re.compile(r"(?<![\d.])\d{2,3}(?:\.0)?[ -]?m\b")
_COLUMN = re.compile(r"(?i)column|capillar|stationary phase|\d ?m ?[×x] ?0[.,]\d")
_NOT_FOR_INDICES = re.compile(r"(?i)chira|(?<!in)dex\b|dextrin|enantio|HPLC|UPLC|guard|deactivated")
_FIBRE = re.compile(r"(?i)(?:carbowax|CW|PEG|polydimethylsiloxane)(?= ?(?:/|\(PDMS|fib|SPME))")
_DISCUSSION = re.compile(r"(?i)^\W*[\d. ]*(?:introduction|background|discussion|conclusion)")
_OTHERS = re.compile(r"(?i)literature|reported|published|adams|database")
_SILYLATION = re.compile(r"(?i)\b[BM]\w*STFA|silylat|trimethylsilyl|\bTMS (?:deriv|ether|ester)")
_METHYLATION = re.compile(r"(?i)\bFAMEs?\b|transesterif|transmethylat|BF3|diazomethane")


@dataclass
class Methods:
    silylated: bool
    methylated: bool
    phases: list[Phase] = field(default_factory=list)
    """Of the columns that the authors used, but for those of GC×GC."""
    for_indices: list[Phase] = field(default_factory=list)
    """Those named in one sentence with retention indices."""
    first_dimension: list[Phase] = field(default_factory=list)
    polarities: list[Phase] = field(default_factory=list)
    unknown_column: bool = False


def read_methods(article: Element, phases: Phases) -> Methods:
    paragraphs = [plain(text_of(paragraph)) for paragraph in _paragraphs(article)]
    text = " ".join(paragraphs)
    methods = Methods(bool(_SILYLATION.search(text)), bool(_METHYLATION.search(text)))
    for paragraph in filter(_COLUMN.search, paragraphs):
        sentences = list(filter(_is_on_own_column, _SENTENCE_END.split(_FIBRE.sub("", paragraph))))
        named = [_learn(methods, sentence, phases) for sentence in sentences]
        sized = any(_METRES.search(s) and not _NOT_FOR_INDICES.search(s) for s in sentences)
        methods.unknown_column |= sized and not any(named)
    methods.phases = methods.phases or methods.first_dimension
    return methods


def _learn(methods: Methods, sentence: str, phases: Phases) -> bool:
    """Whether the sentence names a known phase."""
    found = named_phases(phases, sentence) or described_phases(phases, sentence)
    if re.search(r"polar\w*,? (?:[\w-]+ ){0,3}(?:column|phase)", sentence):
        methods.polarities += polarities(phases, sentence)
    if TWO_DIMENSIONS.search(sentence):
        methods.first_dimension = methods.first_dimension or found[:1]
    else:
        methods.phases += found
        methods.for_indices += found if INDEX_WORDS.search(sentence) else []
    return bool(found)


def _is_on_own_column(sentence: str) -> bool:
    if _METRES.search(sentence):
        return bool(_COLUMN.search(sentence) or re.search(r"\d ?[mµμ]m", sentence))
    return bool(_COLUMN.search(sentence)) and not _OTHERS.search(sentence)


def _paragraphs(article: Element) -> list[Element]:
    """The running text, without the sections that tell of other people's work."""
    found, sections = [], article.findall("body") + article.findall("back/sec")
    while sections:
        section = sections.pop(0)
        if not _DISCUSSION.match(plain(text_of(section.find("title")))):
            found += section.findall("p")
            sections += section.findall("sec")
    return found
