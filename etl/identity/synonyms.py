"""Sifting the handbook's synonym lists, which are hints and not truth."""

from concurrent.futures import ThreadPoolExecutor
from enum import IntEnum

import polars as pl

from ...core.journal import progress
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


# Registry numbers, product codes, mixtures and plurals. A laboratory's own "compound B" or "X17"
# must not turn into the drug that once had that code.
_NO_NAME = (
    r"[0-9]{3}|[?%|]|poly|deriv|mixt|solution|[0-9]\([0-9]\)-(?:di|tri)?m?ethyl"
    r"|^kyselina |oxidanyl|azanyl|(?:fluor|chlor|brom|iod)anyl"
    r"|(?:^|[ ,(])(?:ion|salt|oil|compd|with|dimer)(?:$|[ ,)])"
    r"|(?:[ae]ne|ol)s$|^a(?:gn|c1)|^[a-z]{14}-[a-z]{8}sa-|^[a-z]{1,7}[ -]?[0-9]+[a-z]?$"
    r"|^(?:compound|substance|component|agent|sample|standard|factor|product|solvent|fraction) "
)
_WORD = r"[a-z]{4}|^n-c[0-9]+$"
_REMARK = r" ?\((?:[0-9]ci[, ]*)+\)| \((?:natural|van|inn|usan|jan|nf|usp)\)| \[[a-z ]+\]$"
_LONGEST_NAME = 90
_SLICE = 25_000

# Heavier or more polar compounds seldom elute, and are known by their chief names only. That also
# keeps out the brand names of drugs, such as "citrol" for citalopram.
_HEAVIEST, _MOST_POLAR_ATOMS = 480, 6
_HEAVIEST_WITH_NITROGEN, _MOST_POLAR_WITH_NITROGEN = 220, 3

# What a name says, and the elements that the formula must then hold.
_IMPLIED = {
    r"(?:ol|one|al|aldehyde|ether)$": "O|S|N|P",
    "oxide$": "O",
    r"humulen|cadin[eo]|cubenol|muurol|caryophyllen|eudesm[eo]|germacr|bisabol|farnes": (
        r"^C(?:1[4-9]|[2-9]\d)"
    ),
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

# Names that fit several compounds for want of a locant, though a list gives them to just one.
_GROUP = rf"(?:iso)?(?:m?eth|{STEM}|vin|acet)(?:en)?(?:yl|oxy)|hydroxy|chloro|bromo|nitro"
_UNPLACED = (
    rf"^(?:(?:di(?:{_GROUP})|(?:(?:di)?(?:{_GROUP})){{2,}})(?:benzene|pyrazine|cyclo(?:pent|hex)ane)"
    rf"|(?:(?:di|tri)?(?:{_GROUP}))+"
    r"(?:phenol|toluene|pyridine|furane|thiophene|naphthalene|benzaldehyde|styrene|indane|indol)"
    rf"|[2-9]m?ethyl(?:{STEM})anoate)$"
)
_SAYS_WHICH = rf"(?:{STEM})yl"


def sift_names(entries: pl.DataFrame, ambiguous: pl.Series) -> pl.DataFrame:
    """For each name ``key``: the ``entry`` that it means, its ``rank``, and grounds for doubt."""
    claims = _plausible(_claims(entries), entries)
    stems = claims.filter(pl.col("key").str.contains(":")).with_columns(
        pl.col("key").str.replace(r"^\w+:", ""), rank=pl.lit(int(Rank.STEM), pl.Int8)
    )
    claims = pl.concat([claims, stems]).sort("rank", "position", "entry")
    claims = claims.unique(["key", "entry"], keep="first", maintain_order=True)
    listed = pl.col("key").is_in(name_keys(ambiguous).to_list())
    names = _winners(_with_geometry_flags(claims))
    return names.with_columns(ambiguous=pl.col("ambiguous") | listed).sort("key")


def _claims(entries: pl.DataFrame) -> pl.DataFrame:
    name = pl.col("name")
    synonyms = _listed(
        entries.filter(_may_elute()), pl.col("synonyms").str.split("\t"), Rank.SYNONYM
    )
    run_on = synonyms.filter(name.str.contains(";")).with_columns(
        name.str.split(";"), rank=pl.lit(int(Rank.RUN_ON), pl.Int8)
    )
    hints = pl.concat(
        [
            _listed(entries, pl.concat_list("common"), Rank.COMMON),
            synonyms.filter(~name.str.contains(";")),
            run_on.explode("name"),
        ]
    ).with_columns(name.str.to_lowercase().str.replace(_REMARK, "").str.strip_chars())
    claims = pl.concat(
        [
            _listed(entries, pl.col("curated").str.split("|"), Rank.CURATED),
            _listed(entries, pl.concat_list("crc"), Rank.CRC),
            _listed(entries, pl.concat_list("iupac"), Rank.IUPAC),
            hints.filter(
                name.str.len_bytes() < _LONGEST_NAME,
                name.str.contains(_WORD),
                ~name.str.contains(_NO_NAME),
            ),
        ]
    ).unique(["entry", "name"], keep="first")
    return claims.with_columns(key=_keys(claims["name"])).drop("name").drop_nulls()


def _may_elute() -> pl.Expr:
    mass, polar = pl.col("formula_mw"), pl.col("smiles").str.count_matches("[NOno]")
    small = (mass < _HEAVIEST_WITH_NITROGEN) & (polar <= _MOST_POLAR_WITH_NITROGEN)
    plain = ~pl.col("formula").str.contains("N") & (polar <= _MOST_POLAR_ATOMS)
    return (mass < _HEAVIEST) & (plain | small)


def _keys(names: pl.Series) -> pl.Series:
    slices = [names.slice(start, _SLICE) for start in range(0, len(names), _SLICE)]
    keys = []
    with (
        ThreadPoolExecutor(pl.thread_pool_size()) as pool,
        progress("Reading the handbook's names", len(slices)) as advance,
    ):
        for part in pool.map(name_keys, slices):
            keys.append(part)
            advance(1)
    return pl.concat(keys, rechunk=True)


def _listed(entries: pl.DataFrame, names: pl.Expr, rank: Rank) -> pl.DataFrame:
    lists = entries.select("entry", name=names).drop_nulls()
    lists = lists.with_columns(position=pl.int_ranges(pl.col("name").list.len()))
    rows = lists.explode("name", "position").drop_nulls()
    return rows.with_columns(rank=pl.lit(int(rank), pl.Int8))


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
    return claims.join(forms, on=["entry", "stem"], how="left", maintain_order="left").with_columns(
        vague=pl.col("forms").fill_null(0) > (pl.col("key") != pl.col("stem")).cast(pl.Int8),
        mixed=pl.col("forms").fill_null(0).max().over("entry") > 1,
    )


def _winners(claims: pl.DataFrame) -> pl.DataFrame:
    """The first claim on each key, of claims that come best first."""
    key, rank = pl.col("key"), pl.col("rank")
    winners = claims.unique("key", keep="first")
    won = winners.select("key", "rank", "skeleton", "position")
    rivals = claims.join(won, on=["key", "rank"], suffix="_won").filter(
        pl.col("skeleton") != pl.col("skeleton_won"),
        # A list starts with its best names, so a rival far down its own list does not count.
        (pl.col("position_won") > _HEAD) | (pl.col("position") <= pl.col("position_won") + _HEAD),
    )
    winners = winners.with_columns(shared=key.is_in(rivals["key"].to_list()))
    edited = rank <= Rank.IUPAC
    customary = key.str.contains(_SAYS_WHICH) | (
        (rank == Rank.COMMON) & ~key.str.contains(rf"di|tri|tetra|{STEM}")
    )
    generic = ~edited & (pl.col("isomers").is_not_null() & ~customary | key.str.contains(_UNPLACED))
    return winners.join(_families(claims), on=["key", "formula"], how="left").select(
        "key", "entry", "rank", "vague", "mixed", ambiguous=pl.col("shared") | generic
    )


def _families(claims: pl.DataFrame) -> pl.DataFrame:
    """Names such as "xylene" and "pinene", which a locant or letter turns into several isomers."""
    bare = pl.col("key").str.replace(rf"^(?:[\d,']+|{GREEK}|[omp])", "")
    located = claims.filter(pl.col("rank") <= Rank.SYNONYM, bare != pl.col("key"))
    families = located.group_by(bare, "formula").agg(isomers=pl.col("skeleton").n_unique())
    return families.filter(pl.col("isomers") > 1)
