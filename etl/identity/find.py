"""Finding compounds without changing the bank."""

import re
from collections.abc import Sequence

import polars as pl

from ...schema.bank_file import BankFile
from ...schema.queries import Connection, registered, sql_file
from .evidence import Verdict
from .records import Record, records_of
from .register import Register, weigh_in_bank
from .structures import from_smiles

_SMILES = re.compile(
    r"(?:Cl|Br|[BCNOPSFIcnops]|\[[^\]]+\])(?:Cl|Br|[BCNOPSFIcnops\d()=#/\\%.-]|\[[^\]]+\])*"
)


def find_compounds(bank: BankFile, queries: Sequence[str]) -> list[int | None]:
    """The compound that each name, CAS number, InChIKey, SMILES or compound_id stands for."""
    texts = list(dict.fromkeys(str(query).strip() for query in queries))
    records = dict(zip(texts, records_of(texts), strict=True))
    with bank.read() as con:
        found = _directly(con, records)
        rest = [text for text in texts if text not in found]
        if rest:
            verdicts = verdicts_on(con, rest)
            register = Register(con, verdicts)
            for text, verdict in zip(rest, verdicts, strict=True):
                if (compound := register.find(verdict)) is not None:
                    found[text] = compound
    return [found.get(str(query).strip()) for query in queries]


def verdicts_on(con: Connection, texts: Sequence[str]) -> list[Verdict]:
    """What the catalogue makes of some queries. Text that can be read as a SMILES is one."""
    records = [
        Record(None, None, (), None, text, None)
        if _SMILES.fullmatch(text) and from_smiles(text)
        else record
        for text, record in zip(texts, records_of(texts), strict=True)
    ]
    return weigh_in_bank(con, records)


def _directly(con: Connection, records: dict[str, Record]) -> dict[str, int]:
    """What the bank knows by itself, which spares most queries the catalogue."""
    asked = pl.DataFrame(
        [(text, r.key, r.cas[0] if r.cas else None, r.inchikey) for text, r in records.items()],
        dict.fromkeys(("query", "name_key", "cas", "inchikey"), pl.String),
        orient="row",
    )
    with registered(con, asked=asked):
        return dict(con.execute(sql_file(__file__, "find")).fetchall())
