"""One key for all the ways in which a chemical name is written.

The rules are regular expressions that polars applies to whole columns. They only respell: a
rule that could make two compounds' names equal does not belong here.
"""

import re
from collections.abc import Iterable
from functools import lru_cache

import polars as pl

Rules = Iterable[tuple[str, str]]

GREEK = "alpha|beta|gamma|delta|epsilon|zeta|tau|omega|psi"
STEM = (
    "(?:un|hen|hene|do|tri|tetra|penta|hexa|hepta|octa|nona)?(?:dec|e?icos|cos|triacont)"
    "|prop|but|pent|hex|hept|oct|non"
)
_BOUNDARY = r"(?-u:\b)"  # an ASCII one keeps the regex engine on its fast path
_LOCANTS = r"\d+(?:\(\d+\))?(?:,\d+(?:\(\d+\))?)*"

_CHARACTERS = {
    **dict(zip("αβγδεζτωψ", (f"-{word}-" for word in GREEK.split("|")), strict=True)),
    **dict.fromkeys("ɑ∝", "-alpha-"),
    **dict.fromkeys("ɣƴϒ", "-gamma-"),
    **dict.fromkeys("∆ẟ", "-delta-"),
    **dict.fromkeys("’‘′`\u00b4ʹ", "'"),
    **dict.fromkeys("−⁃_", "-"),
    **dict.fromkeys("[{", "("),
    **dict.fromkeys("]}", ")"),
    **dict.fromkeys(("+/-", "+-", ".+-.", "+/−"), "±"),
    **{"ß": "-beta-", "ρ": "p", "ο": "o", "″": "''", '"': "''", "&lt;": "<", "&gt;": ">"},
}

_FOOTNOTES = (
    (r"\p{Cf}", ""),
    (r"[\s\p{Cc}]{2,}|[\s\p{Cc}--[ ]]", " "),
    (r"(\S)(?:[ ,]*(?:[*†‡§¶#^ªº¹²³⁰⁴-⁹ⁱⁿ\p{Lm}]+|\(CAS\)))+ ?$", "$1"),
    (r"^[ *†‡]+|[ ,;]+$", ""),
)

_PUNCTUATION = (
    (r"[\p{Pd}--[-]]", "-"),
    (r"(\d|\b[ez])\.(\d+[-(]|[ez]\b)", "$1,$2"),
    (rf"\.({GREEK})\.?|\b({GREEK})\.", "-$1$2-"),
    (r" ?-[ -]*(\))| -[ -]*|--[ -]*|(-) ", "-$1"),
    (r"(\b\d+[a-z]?'*|\b[ezrs]|cis|trans), (\d+[a-z]?'*[-,)]|[ezrs]\b|cis|trans)", "$1,$2"),
)

# Adams's "Pinene <alpha->" and the indexes' "Butanoic acid, 2-methyl-, ethyl ester".
_INVERSIONS = (
    (r"^(.+?) ?<([^<>]+)>(.*)$", "$2-$1$3"),
    (r",-", ", -"),
    (r"^(.+), -?(\([^ ]*\)|cis|trans|endo|exo|[ezdl]|dl)-?$", "$2-$1"),
    (r"^(.+?), ([^ ]+-)(, .+)?$", "$2$1$3"),
    (rf"^(.+?)(?:, |-)-?((?:{GREEK}|cis|trans)(?:-(?:{GREEK}|cis|trans))?|\([ez,]+\))-?$", "$2-$1"),
    (r"^(.+)ic acid,? (.+yl) ?ester$", "$2 ${1}ate"),
)

_ROTATION = r"\((?:[+±-]|\d*[rs]|rs|sr|d|l|dl)\)|\b(?:\d+[rs]|r|d,l|dl|rac|rel)-|±"

_WORDS = (
    (_ROTATION, "-"),
    (r"^d-(germacrene)$", "$1 d"),
    (r"^d-(cadin|elemene|selinene|guaiene|amorphene|[a-z]+lactone)", "delta-$1"),
    (r"(^-*|[)sez]-|alpha-+|beta-+|yl |yl-)[dl]-+([^\d])", "$1$2"),
    (r"^s-+((?:hex|hept|oct|non|dec)(?:yl|anol))", "s$1"),  # secondary, not (S)
    (r"^-*s-+([^mepba])", "$1"),
    (rf"\bi-({STEM})", "iso$1"),
    (r"^c-(\d)|^(1)c(,\d-dimethylcyclo)", "cis-$1$2$3"),
    (r"^t-(\d)|^(1)t(,\d-dimethylcyclo)", "trans-$1$2$3"),
    (rf"((?:{STEM})(?:ene|adiene|yne|anol|anone?))-(\d(?:,\d)?)$", "-$2-$1"),
    (r"\balfa\b", "alpha"),
    (r"(^|\)-|cis-|trans-)a-", "${1}alpha-"),
    (r"(^|\)-|cis-|trans-)b-", "${1}beta-"),
    (r"(^|\)-|cis-|trans-)[gy]-", "${1}gamma-"),
    (r"^t-(cadinol|muurolol)", "tau-$1"),
    (r"\b(?:(p)ara|(m)eta|(o)rtho)-", "$1$2$3-"),
    (r"yl phenylacetate|^([a-z]+)yl phenyl acetate", "${1}yl benzeneacetate"),
)

_VARIANTS = {
    "sulph": "sulf",
    "propionate": "propanoate",
    "propionic": "propanoic",
    "butyrate": "butanoate",
    "butyric": "butanoic",
    "valerate": "pentanoate",
    "caproate": "hexanoate",
    "caprylate": "octanoate",
    "amyl": "pentyl",
    "cinnamyl": "cinnamyl",
    "carbamyl": "carbamyl",
    "sulfamyl": "sulfamyl",
    "eicos": "icos",
    "epoxide": "oxide",
}

_NITROGEN = r"ami[nd]|imi[nd]|anil|[dzl]ine|azol|indol|pyrrol|urea|carbam|nitroso|idone|lactam"
_NORMAL = ((rf"\bn[- ]+({STEM})", "$1"),)
_GEOMETRY = r"\b\d*(?:cis|trans|[ez])\b"

# "(2E)-hexenal", "hex-2-enal" and "2-hexenal" all end with the locant before the stem.
_LOCANT_PLACES = (
    (r"(\d)-?\(([ez])\)", "$1$2"),
    (r"(\d[ez])[- ](\d+[ez])\b", "$1,$2"),
    (r"(cis|trans)-(\d+)[,-](cis|trans)-(\d+)", "$1,$3-$2,$4"),
    (
        rf"\(?(\d+)([ez])(?:(,\d+)([ez]))?(?:(,\d+)([ez]))?\)?[- ]+((?:{STEM})a?(?:di|tri)?en)",
        "$2,$4,$6-$1$3$5-$7",
    ),
    (r"-\(?(\d+)([ez])(?:(,\d+)([ez]))?\)?-((?:di)?en)", "-$2,$4-$1$3-$5"),
)

_PLACED = r"\d+[ez]\b|(?:cis|trans|\([ez]\))-\d+"
_PLACED_RUN = rf"(?:{_PLACED})(?:[,-](?:{_PLACED}))+"

_SUFFIXES = r"(?:di|tri|tetra)?(?:en|yn|ol|on|thiol|amin)"
_STRAY = ((r"[ ,-]+-[ ,-]*|-[ ,-]+|\(,*\)", "-"), (r"^[ -]+|[ -]+$", ""))
_ORDER = (
    (rf"((?:cyclo)?(?:{STEM})(?:an?)?)e?-+({_LOCANTS})-({_SUFFIXES})", "-$2-$1$3"),
    (rf"^((?:[pmo]-)?)([a-z]+)-({_LOCANTS})-({_SUFFIXES})", "$3-$1$2$4"),
    (rf"^([pmo])-({_LOCANTS})-", "$2-$1-"),
    (r"en-1-(yl|al\b)", "en$1"),
    (r"([ae])ne?-?(ol|one|al)\b", "${1}n$2"),
)
# Twice, since the matches overlap in "1-2-3". A lone comma needs no change.
_BETWEEN_NUMBERS = ((r"(\d)(?:[^\pL\d+,]|[^\pL\d+]{2,})(\d)", "$1,$2"),) * 2
_COMMAS = ((r"(^|\D),+", "$1"), (r",+(\D|$)", "$1"))
_ENDINGS = ((r"([aeio]n)$", "${1}e"), (r"ole$", "ol"), (rf"^((?:{STEM})anol)$", "1$1"))

# Cyrillic letters that have slipped into a Latin word.
_LOOKALIKES = dict(zip("аеорсху", "aeopcxy", strict=True))


def _apply(text: pl.Series, rules: Rules) -> pl.Series:
    """Each rule in turn, on just the names that any of them fits."""
    rules = [(pattern.replace(r"\b", _BOUNDARY), replacement) for pattern, replacement in rules]
    touched = text.str.contains("|".join(pattern for pattern, _ in rules)).arg_true()
    if touched.is_empty():
        return text
    changed = text.gather(touched)
    for pattern, replacement in rules:
        changed = changed.str.replace_all(pattern, replacement)
    return text.clone().scatter(touched, changed)


def _in_locant_order(text: pl.Series) -> pl.Series:
    """A key keeps E and Z without their locants, so (6Z,2E) must become (2E,6Z) first."""

    def ordered(run: re.Match[str]) -> str:
        parts = re.findall(_PLACED, run[0])
        return ",".join(sorted(parts, key=lambda part: int(re.sub(r"\D", "", part))))

    rows = text.str.contains(_PLACED_RUN.replace(r"\b", "")).arg_true()
    if rows.is_empty():
        return text
    return text.scatter(rows, [re.sub(_PLACED_RUN, ordered, name) for name in text.gather(rows)])


def tidy_names(names: pl.Series) -> pl.Series:
    """Names as they are shown: without footnote marks and stray spaces; null if nothing is left.

    >>> tidy_names(pl.Series([" Limonene *", "Nerolᵃ"])).to_list()
    ['Limonene', 'Nerol']
    """
    return _apply(names.cast(pl.String), _FOOTNOTES).replace("", None)


def name_keys(names: pl.Series) -> pl.Series:
    """Equal for two spellings of one name. Geometry (E/Z, cis/trans) stands before a colon.

    >>> name_keys(pl.Series(["trans-β-Ocimene", "Ocimene <(E)-beta->"])).to_list()
    ['e:betaocimene', 'e:betaocimene']
    >>> name_keys(pl.Series(["Acetic acid, butyl ester", "n-Butyl acetate"])).to_list()
    ['butylacetate', 'butylacetate']
    """
    text = tidy_names(names).str.normalize("NFKC").str.to_lowercase()
    text = text.str.replace_many(_LOOKALIKES).zip_with(text.str.contains("[a-z]{4}"), text)
    text = _apply(text.str.replace_many(_CHARACTERS, leftmost=True), _PUNCTUATION)
    text = _apply(_in_locant_order(_apply(_apply(text, _INVERSIONS), _WORDS)), _LOCANT_PLACES)
    text = text.str.replace_many(_VARIANTS, leftmost=True)
    # Before a chain's name "n-" means normal, unless there is a nitrogen that it could point at.
    text = text.zip_with(text.str.contains(_NITROGEN), _apply(text, _NORMAL))
    geometry = _apply(
        text.str.extract_all(_GEOMETRY.replace(r"\b", _BOUNDARY)).list.join(""),
        (("cis", "z"), ("trans", "e"), (r"\d", ""), (r"^(.+)$", "$1:")),
    )
    text = _apply(_apply(_apply(text, ((_GEOMETRY, ""),)), _STRAY), _ORDER)
    letters = _apply(text, _BETWEEN_NUMBERS).str.replace_all(r"[^\pL\d'+,]+", "")
    letters = _apply(_apply(letters, _COMMAS), _ENDINGS)
    keys = (geometry + letters).str.replace(rf"^([ez]:\d+(?:{STEM})en)ol$", "${1}1ol")
    return keys.replace("", None)


@lru_cache(maxsize=4096)
def name_key(name: str) -> str | None:
    """`name_keys` for one name."""
    key: str | None = name_keys(pl.Series([name]))[0]
    return key
