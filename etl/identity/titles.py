"""Choosing the name under which a handbook compound is shown."""

import re

import polars as pl

from .spelling import GREEK, name_keys
from .substance import FLAT
from .synonyms import Rank

_LONG_NAME = 24
_ROTATION = r"^(?:\((?:[+±-]|\+/?-|\d?[RSrs])\)-|(?:[dl]|dl|DL)-)+|, \([+±RS-]\)-?$| \[[a-z ]+\]$"
_INVERTED = re.compile(r"([^ ]+(?: acid)?), ([^ ]*(?:yl|oxy|[rdnt]o))-")
_LETTERS = dict(zip(GREEK.split("|"), "αβγδεζτωψ", strict=True))
_CAPITALS = re.compile(
    r"(?<=[(,\d])[ezrs](?=[,)])|(?<=\d)[a-b]?[rs](?=[,)])|(?<=\d)h(?=[-,)])|\b[no]'*(?=,[no]\b)"
    r"|(?<=\b[no],)[no]\b|\bn'+|\bn(?=-(?:meth|eth|phen|benz|acet|nitros|\(|\[))"
)


def choose_titles(entries: pl.DataFrame, names: pl.DataFrame) -> pl.DataFrame:
    """Each ``entry`` with the ``title`` that it is best known by, among those that lead to it.

    The CRC Handbook's name is preferred, unless it is long and there is a short trivial one.
    """
    crc, common = pl.col("crc").str.replace_all(_ROTATION, ""), pl.col("common")
    trivial = (crc.str.len_chars() > _LONG_NAME) & crc.str.contains(r"\d")
    trivial &= ~common.str.contains(r"\d|^.{0,5}$")
    trivial &= ~crc.str.contains(r"cis|trans|\([EZ]") | common.str.contains(r"yl \w+ate$")
    trivial |= crc.str.contains(", ") & ~common.str.contains(", ")
    choices = entries.select(
        "entry",
        first=pl.col("curated").str.split("|").list.first(),
        second=pl.when(trivial).then(common),
        third=crc,
        fourth=common,
        last="iupac",
    ).unpivot(index="entry", value_name="title")
    choices = choices.drop_nulls().with_columns(pl.col("title").str.replace_all(_ROTATION, ""))
    choices = choices.unique(["entry", "title"], keep="first", maintain_order=True)
    key = pl.col("inchikey")
    skeletons = entries.select("entry", skeleton=key.str.head(14), flat=key.str.contains(FLAT))
    leading = names.filter(~pl.col("ambiguous")).join(skeletons, on="entry")
    # A name that a list gives both with and without E or Z means the mixture.
    mixture = pl.col("vague") & (pl.col("rank") > Rank.CRC) & pl.col("flat")
    meant = pl.when(mixture).then("entry").otherwise("entry_meant")
    return (
        choices.with_columns(key=name_keys(choices["title"]))
        .join(skeletons, on="entry", maintain_order="left")
        .join(leading, on=["key", "skeleton"], maintain_order="left", suffix="_meant")
        .unique("entry", keep="first")
        .select("entry", "title", title_key="key", title_entry=meant)
    )


def in_house_style(title: str) -> str:
    """Lower case and Greek letters, with the capitals that carry meaning.

    >>> [in_house_style(t) for t in ("(e)-beta-ocimene", "N,N-Dimethylaniline", "Germacrene D")]
    ['(E)-β-ocimene', 'N,N-dimethylaniline', 'germacrene D']
    """
    if inverted := _INVERTED.fullmatch(title):
        parent, prefixes = inverted.groups()
        title = prefixes + ("-" if parent[0].isdigit() else "") + parent[0].lower() + parent[1:]
    title = re.sub(r"(fluor|chlor|brom|iod)anyl", r"\1o", title)
    title = re.sub(r"\b[A-Z](?=[a-z]{2})", lambda found: found[0].lower(), title)
    title = re.sub(rf"\.?\b({GREEK})\b\.?", lambda found: _LETTERS[found[1]], title)
    return _CAPITALS.sub(lambda found: found[0][:-1] + found[0][-1].upper(), title)
