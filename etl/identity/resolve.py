"""Giving incoming rows their compounds, and adding those that the bank lacks."""

import re
from collections.abc import Sequence

import polars as pl

from ...schema.bank_file import BankFile
from ...schema.queries import Connection, fetch_frame, registered, sql_file
from .evidence import NAME_DOUBTS, Verdict
from .records import IDENTIFIERS, Record, clean_records
from .register import Register, weigh_in_bank
from .spelling import name_keys

NO_COMPOUND = "no compound is named"

_CARELESS = re.compile(r"[<.ß–]|, | -|- |^[abdgty]-|[A-Z]{4}|alpha|beta|gamma|delta|^[EZ]-")
_CLAIM = {
    "compound_id": pl.Int64,
    **dict.fromkeys(("name", "name_key", "conflict", "title"), pl.String),
    **dict.fromkeys(("structure_key", "inchikey", "smiles", "formula"), pl.String),
    "formula_mw": pl.Float64,
    "cas": pl.String,
}


def resolve_compounds(bank: BankFile, wanted: pl.DataFrame, batch_id: int) -> pl.DataFrame:
    """``wanted``, which has any of name, cas, inchikey and smiles, with three more columns.

    ``compound_id`` is null where a row names no compound. ``outcome`` is added, matched or
    skipped, and ``reason`` says what was doubtful. The order of the rows makes no difference.
    An optional column ``synonym`` gives a row's compound one more name.
    """
    given = wanted.select(
        pl.col(c).cast(pl.String).str.strip_chars().replace("", None)
        if c in wanted.columns
        else pl.repeat(None, wanted.height, dtype=pl.String).alias(c)
        for c in IDENTIFIERS
    )
    distinct = given.unique().sort(IDENTIFIERS)
    with bank.write() as con:
        outcomes = _resolve(con, clean_records(distinct), batch_id)
        answers = distinct.hstack(outcomes)
        found = given.join(answers, IDENTIFIERS, "left", nulls_equal=True, maintain_order="left")
        if "synonym" in wanted.columns:
            add_names(con, found.select("compound_id", name=wanted["synonym"]), batch_id)
    return wanted.with_columns(found.select(outcomes.columns))


def _resolve(con: Connection, records: Sequence[Record], batch_id: int) -> pl.DataFrame:
    verdicts = weigh_in_bank(con, records)
    titles = _title_verdicts(verdicts)
    register = Register(con, [*verdicts, *titles.values()])
    placed: list[int | None] = [None] * len(verdicts)
    claims, new = [], 0  # compounds count down from -1 until they are given their ids
    for row in _strongest_first(verdicts):
        compound = register.find(verdicts[row])
        if is_new := compound is None:
            new -= 1
        compound = compound or new
        verdict = register.learn(verdicts[row], compound)
        shown = titles.get(verdict.substance.title)
        if shown and register.by_name.setdefault(shown.key, compound) != compound:
            shown = None
        if shown and shown.name != verdict.name:
            claims.append(_claim(compound, shown._replace(substance=verdict.substance)))
        title = _own_title(shown or verdict) if is_new else None
        claims.append(_claim(compound, verdict, title))
        verdicts[row], placed[row] = verdict, compound
    numbers = _new_ids(con, -new)
    _store(con, pl.DataFrame(claims, _CLAIM, orient="row"), numbers, batch_id)
    reasons = [_reason(v, compound, register) for v, compound in zip(verdicts, placed, strict=True)]
    draft = pl.col("compound_id")
    return pl.DataFrame(
        {"compound_id": placed, "reason": reasons}, {"compound_id": pl.Int64, "reason": pl.String}
    ).select(
        draft.replace(numbers),
        outcome=pl.when(draft < 0)
        .then(pl.lit("added"))
        .when(draft > 0)
        .then(pl.lit("matched"))
        .otherwise(pl.lit("skipped")),
        reason="reason",
    )


def _title_verdicts(verdicts: Sequence[Verdict]) -> dict[str | None, Verdict]:
    """The catalogue's own names for the substances, as if records had given them."""
    substances = {v.substance.title: v.substance for v in verdicts if v.substance.title}
    keys = name_keys(pl.Series(list(substances), dtype=pl.String))
    return {t: Verdict(t, key, s) for (t, s), key in zip(substances.items(), keys, strict=True)}


def _strongest_first(verdicts: Sequence[Verdict]) -> list[int]:
    """Rows with structures found compounds before rows that can only match them.

    Among spellings of one name, the most carefully written leads.
    """

    def weakness(row: int) -> tuple[bool, bool, bool, bool, int]:
        name, key, substance, by_name = verdicts[row][:4]
        blemishes = len(_CARELESS.findall(name or ""))
        return by_name, not substance.smiles, not substance.structure_key, not key, blemishes

    return sorted(
        (
            i
            for i, v in enumerate(verdicts)
            if v.key or v.substance.structure_key or v.substance.cas
        ),
        key=weakness,
    )


def _own_title(verdict: Verdict) -> str:
    """A name that is another compound's is shown with the identifier that sets this one apart."""
    substance = verdict.substance
    if verdict.name and verdict.key:
        return verdict.name
    identifier = substance.cas or substance.inchikey
    name = substance.title or verdict.name
    return f"{name} [{identifier}]" if name and not name.endswith("]") else name or identifier or ""


def _claim(compound: int, verdict: Verdict, title: str | None = None) -> tuple[object, ...]:
    name = verdict.name or verdict.substance.title or _own_title(verdict)
    return compound, name, verdict.key, verdict.conflict, title, *verdict.substance[:-1]


def _reason(verdict: Verdict, compound: int | None, register: Register) -> str | None:
    if compound is None:
        return verdict.remark or NO_COMPOUND
    drawn_in_bank = verdict.remark in NAME_DOUBTS and compound in register.structure
    return verdict.conflict or (None if drawn_in_bank else verdict.remark)


def _new_ids(con: Connection, count: int) -> dict[int, int]:
    rows = con.execute("SELECT nextval('compound_ids') FROM range(?) ORDER BY 1", [count])
    return {-draft: row[0] for draft, row in enumerate(rows.fetchall(), 1)}


def _store(con: Connection, claims: pl.DataFrame, numbers: dict[int, int], batch_id: int) -> None:
    claims = claims.with_columns(
        pl.col("compound_id").replace(numbers), batch_id=pl.lit(batch_id, pl.Int64)
    )
    with registered(con, claims=claims):
        con.execute(sql_file(__file__, "store_claims"))
    adds = pl.col("title").is_null() & pl.any_horizontal(pl.col("cas", "inchikey").is_not_null())
    settle(con, claims.filter(adds)["compound_id"])


def add_names(con: Connection, names: pl.DataFrame, batch_id: int) -> None:
    """Let each ``name`` lead to its ``compound_id``, unless it leads to another already."""
    names = names.drop_nulls().unique()
    names = names.with_columns(name_key=name_keys(names["name"]), batch_id=pl.lit(batch_id))
    with registered(con, names=names.drop_nulls()):
        con.execute(sql_file(__file__, "add_names"))


def prefer_names(con: Connection, listed: pl.DataFrame, batch_id: int) -> None:
    """Show a batch's new compounds by ``name``, where their title is listed as its ``synonym``.

    That is how an export keeps a name that a user chose over the handbook's.
    """
    shown = fetch_frame(
        con, "SELECT compound_id, name AS title FROM compound WHERE batch_id = $id", id=batch_id
    )
    rows = listed.drop_nulls().join(shown, on="compound_id")
    chosen = rows.filter(name_keys(rows["synonym"]) == name_keys(rows["title"]))
    with registered(con, chosen=chosen.with_columns(name_key=name_keys(chosen["name"]))):
        con.execute(
            "UPDATE compound c SET name = n.name FROM"
            " (FROM chosen SEMI JOIN compound_name USING (name_key, compound_id)) n"
            " WHERE n.compound_id = c.compound_id"
        )


def settle(con: Connection, compound_ids: pl.Series) -> None:
    """Bring some compounds' identifiers into line with what is now claimed of them."""
    with registered(con, touched=compound_ids.unique().to_frame("compound_id")):
        con.execute(sql_file(__file__, "settle"))
