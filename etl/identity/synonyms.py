"""Sifting the handbook's synonym lists, which are hints and not truth."""

from enum import IntEnum

import polars as pl

from .spelling import GREEK, STEM, name_keys


class Rank(IntEnum):
    """Where a name was read, from the most trusted place to the least."""

    CURATED = 0
    CRC = 1
    IUPAC = 2
    COMMON = 3
    SYNONYM = 4
    RUN_ON = 5
    """One of several names that a depositor put into a single cell."""
    STEM = 6
    """A listed name without its E, Z, cis or trans."""


_NO_NAME = (
    r"(?i)\d{3}|^.{0,3}$|^.{100}|poly|deriv|mixt|solution|\b(?:ion|salt|oil|compd|with|dimer)\b"
    r"|[?%|]|^a(?:gn|c1)|(?:[ae]ne|ol)s$"
)
_REMARK = r"(?i) ?\((?:\dci[, ]*)+\)| \((?:natural|van|inn|usan|jan|nf|usp)\)| \[[a-z ]+\]$"

# What a name says, and the elements that the formula must then hold.
_IMPLIED = {
    r"(?:ol|one|al|aldehyde|ether)$": "O|S|N|P",
    r"(?:oate|acetate|formate|oicacid)$": r"O\d|S",
    "chloro": "Cl",
    "bromo": "Br",
    "fluoro": "F",
    "iodo": "I",
    "thio|sulf": "S",
    "amin[eo]|amide|nitr": "N",
    "silyl": "Si",
}
_ESTER = r"O\)?[Cc\[]|[Cc\]\d)]O\d|O\d"
_HEAD = 4
_SAYS_WHICH = rf"(?:{STEM})yl"


def sift_names(entries: pl.DataFrame, ambiguous: pl.Series) -> pl.DataFrame:
    """For each name ``key``: the ``entry`` that it means, its ``rank``, and grounds for doubt."""
    claims = _plausible(_claims(entries), entries)
    stems = claims.filter(pl.col("key").str.contains(":")).with_columns(
        pl.col("key").str.replace(r"^\w+:", ""), rank=pl.lit(int(Rank.STEM), pl.Int8)
    )
    claims = (
        pl.concat([claims, stems])
        .sort("rank", "position", "entry")
        .unique(["key", "entry"], keep="first")
    )
    listed = pl.col("key").is_in(name_keys(ambiguous).to_list())
    names = _winners(_with_geometry_flags(claims))
    return names.with_columns(ambiguous=pl.col("ambiguous") | listed).sort("key")


def _claims(entries: pl.DataFrame) -> pl.DataFrame:
    def listed(column: str, separator: str) -> pl.DataFrame:
        names = entries.select("entry", name=pl.col(column).str.split(separator)).explode("name")
        return names.with_columns(position=pl.int_range(pl.len()).over("entry")).drop_nulls()

    def ranked(names: pl.DataFrame, rank: Rank) -> pl.DataFrame:
        return names.with_columns(rank=pl.lit(int(rank), pl.Int8))

    name = pl.col("name")
    synonyms = listed("synonyms", "\t")
    run_on = synonyms.filter(name.str.contains(";")).with_columns(name.str.split(";"))
    loose = pl.concat(
        [
            ranked(listed("common", "\t"), Rank.COMMON),
            ranked(synonyms.filter(~name.str.contains(";")), Rank.SYNONYM),
            ranked(run_on.explode("name"), Rank.RUN_ON),
        ]
    ).with_columns(name.str.replace(_REMARK, "").str.strip_chars())
    claims = pl.concat(
        [
            ranked(listed("curated", "|"), Rank.CURATED),
            ranked(listed("crc", "\t"), Rank.CRC),
            ranked(listed("iupac", "\t"), Rank.IUPAC),
            loose.filter(~name.str.contains(_NO_NAME)),
        ]
    )
    return claims.with_columns(key=name_keys(claims["name"])).drop("name").drop_nulls()


def _plausible(claims: pl.DataFrame, entries: pl.DataFrame) -> pl.DataFrame:
    """Without names that the structure belies, such as an acid listed as "isopropylformate"."""
    key, formula = pl.col("key"), pl.col("formula")
    facts = entries.select(
        "entry",
        "formula",
        skeleton=pl.col("inchikey").str.head(14),
        isotopic=pl.col("smiles").str.contains(r"\[\d"),
        acid=pl.col("iupac").str.ends_with("acid") & ~pl.col("smiles").str.contains(_ESTER),
    )
    belied = [key.str.contains(says) & ~formula.str.contains(has) for says, has in _IMPLIED.items()]
    belied.append(key.str.ends_with("ate") & pl.col("acid").fill_null(False))
    mislabelled = pl.col("isotopic") != key.str.contains(r"d\d+$|\dd\d|deuter|triti[uo]|1[34]c\d*$")
    return claims.join(facts, on="entry").filter(
        ~mislabelled, (pl.col("rank") <= Rank.CRC) | ~pl.any_horizontal(belied)
    )


def _with_geometry_flags(claims: pl.DataFrame) -> pl.DataFrame:
    """``mixed``: the entry's list holds both E and Z forms of a name. ``vague``: of this name."""
    stem = pl.col("key").str.replace(r"^\w+:", "")
    claims = claims.with_columns(stem=stem)
    forms = claims.filter(pl.col("key") != pl.col("stem")).group_by("entry", "stem").len("forms")
    return claims.join(forms, on=["entry", "stem"], how="left").with_columns(
        vague=pl.col("forms").fill_null(0) > (pl.col("key") != pl.col("stem")).cast(pl.Int8),
        mixed=pl.col("forms").fill_null(0).max().over("entry") > 1,
    )


def _winners(claims: pl.DataFrame) -> pl.DataFrame:
    key, rank = pl.col("key"), pl.col("rank")
    best = claims.filter(rank == rank.min().over("key")).sort("position", "entry")
    winners = best.unique("key", keep="first")
    rivals = best.join(winners, on="key", suffix="_won").filter(
        pl.col("skeleton") != pl.col("skeleton_won"),
        # A list starts with its best names, so a rival far down its own list does not count.
        (pl.col("position_won") > _HEAD) | (pl.col("position") <= pl.col("position_won") + _HEAD),
    )
    winners = winners.with_columns(shared=key.is_in(rivals["key"].to_list()))
    edited = rank <= Rank.IUPAC
    customary = key.str.contains(_SAYS_WHICH) | (
        (rank == Rank.COMMON) & ~key.str.contains(rf"di|tri|tetra|{STEM}")
    )
    generic = pl.col("isomers").is_not_null() & ~edited & ~customary
    return winners.join(_families(claims), on=["key", "formula"], how="left").select(
        "key", "entry", "rank", "vague", "mixed", ambiguous=pl.col("shared") | generic
    )


def _families(claims: pl.DataFrame) -> pl.DataFrame:
    """Names such as "xylene" and "pinene", which a locant or letter turns into several isomers."""
    bare = pl.col("key").str.replace(rf"^(?:[\d,']+|{GREEK}|[omp])", "")
    located = claims.filter(pl.col("rank") <= Rank.SYNONYM, bare != pl.col("key"))
    families = located.group_by(bare, "formula").agg(isomers=pl.col("skeleton").n_unique())
    return families.filter(pl.col("isomers") > 1)
