"""One mass, boiling point and index a compound, from all its observations."""

from ..schema.bank_file import BankFile
from ..schema.queries import sql_file
from .versions import read_version

DEFINITION = "definition"
"""The source of the n-alkanes' indices."""


def refresh_consensus(bank: BankFile) -> None:
    """Rebuild ``compound_property`` and ``measured_index``."""
    with bank.write() as con:
        priors = read_version(bank, "consensus").coefficients
        for step in ("properties", "votes", "offsets"):
            con.execute(sql_file(__file__, step))
        con.execute("DELETE FROM measured_index")
        con.execute(sql_file(__file__, "consensus"), {"definition": DEFINITION, **priors})
        con.execute("DROP TABLE vote; DROP TABLE source_offset")
