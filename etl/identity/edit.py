"""A user's own decisions on identity: merging two compounds, and adding a name."""

import polars as pl

from ...core.errors import DataError, UsageError
from ...core.journal import note
from ...fit.refresh import refresh
from ...schema.bank_file import BankFile
from ...schema.observations import OBSERVATION_TABLES
from ...schema.queries import Connection, fetch_frame, fetch_value, sql_file
from ..loading.provenance import start_batch
from .fallbacks import weigh_thoroughly
from .records import records_of
from .resolve import add_names, settle
from .suggest import require_compound

_REPOINTED = (*OBSERVATION_TABLES, "compound_name", "compound_merge")
_COMPOUND = "SELECT compound_id, name, cas, formula FROM compound WHERE compound_id = $id"
_SKELETON = "SELECT left(structure_key, 14) FROM compound WHERE compound_id = $id"


def merge_compounds(bank: BankFile, keep: str, other: str, *, force: bool = False) -> pl.DataFrame:
    """Give ``keep`` all the values and names of ``other``, whose id goes on resolving.

    Compounds of different constitution are refused without ``force``. Gives the merged compound.
    """
    with bank.write() as con:
        ids = {"keep": require_compound(bank, keep), "other": require_compound(bank, other)}
        if ids["keep"] == ids["other"]:
            raise DataError(f"{keep!r} and {other!r} are one compound already")
        kept, gone = (fetch_frame(con, _COMPOUND, id=i)["name"][0] for i in ids.values())
        if not force and fetch_value(con, sql_file(__file__, "differ"), **ids):
            raise DataError(
                f"{kept} and {gone} have different structures",
                remedy="A merge cannot be undone. If they are one compound, add --force.",
            )
        for table in _REPOINTED:
            con.execute(f"UPDATE {table} SET compound_id = $keep WHERE compound_id = $other", ids)
        for statement in sql_file(__file__, "merge").split(";")[:-1]:
            con.execute(statement, {k: v for k, v in ids.items() if f"${k}" in statement})
        settle(con, pl.Series([ids["keep"]]))
        refresh(bank)
        note(f"{gone} (compound {ids['other']}) is now {kept} (compound {ids['keep']}).")
        return fetch_frame(con, _COMPOUND, id=ids["keep"])


def add_synonym(bank: BankFile, compound: str, synonym: str) -> pl.DataFrame:
    """Let one more name, in any spelling, lead to a compound. Gives the compound and the name."""
    (record,) = records_of([synonym])
    if record.name is None:
        raise UsageError(f"{synonym!r} cannot be a compound's name")
    with bank.write() as con:
        compound_id = require_compound(bank, compound)
        row = fetch_frame(con, _COMPOUND, id=compound_id)
        (holder,) = bank.compound_ids([synonym])
        if holder not in (None, compound_id):
            held = fetch_frame(con, _COMPOUND, id=holder)["name"][0]
            raise DataError(
                f"{synonym!r} already means {held} (compound {holder})",
                remedy=f"If that is {row['name'][0]} too: chrombank merge {compound_id} {holder}",
            )
        if holder is None:
            _refuse_anothers_name(con, compound_id, record.name)
            batch_id = start_batch(bank, f"synonym {record.name}", "edit")
            add_names(con, row.select("compound_id", name=pl.lit(record.name)), batch_id)
        else:
            note(f"{synonym!r} already means {row['name'][0]}; nothing was changed.")
    return row.with_columns(synonym=pl.lit(record.name))


def _refuse_anothers_name(con: Connection, compound_id: int, name: str) -> None:
    """A user may overrule a list of synonyms, but not an established or systematic name."""
    (verdict,) = weigh_thoroughly(records_of([name]))
    own, named = fetch_value(con, _SKELETON, id=compound_id), verdict.substance
    if own and named.skeleton not in (None, own) and not verdict.hinted:
        known = ", ".join(filter(None, (named.formula, named.cas)))
        raise DataError(f"{name!r} is the name of another compound ({known})")
