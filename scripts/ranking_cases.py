"""Banks of several kinds made from a table of published indices, each with runs that it lacks.

The table has name, phase, ri and source, the article. Every bank starts as the default one.
"""

import shutil
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

import numpy as np
import polars as pl

from chrombank.etl.bank import Bank
from chrombank.fit.refresh import refresh
from chrombank.schema.queries import registered

FOLDS = 10
_PEAKS = """
SELECT s.name AS article, s.name || ' ' || family AS run, min(p.name) AS phase, family,
       compound_id, arg_min(ri, observation_id) AS ri, min(observation_id) AS observation_id
FROM retention JOIN source s USING (source_id) JOIN phase p USING (phase_id)
JOIN batch USING (batch_id) WHERE kind = 'import' GROUP BY ALL ORDER BY observation_id
"""
_IMPORTED = "batch_id IN (SELECT batch_id FROM batch WHERE kind = 'import')"
_ARTICLES = "source_id IN (SELECT source_id FROM source WHERE list_contains($articles, name))"
_POOL = f"""UPDATE retention SET n = 5,
    source_id = (SELECT min(source_id) FROM retention WHERE {_IMPORTED}) WHERE {_IMPORTED}"""
_DECOYS = """INSERT INTO compound (name, batch_id)
    SELECT 'decoy ' || i, (SELECT max(batch_id) FROM retention) FROM range($count) t(i)"""
_ADD = f"""INSERT INTO retention (compound_id, ri, n, source_id, batch_id, phase_id, basis)
    SELECT compound_id, ri, n, source_id, batch_id, phase_id, 'measured'
    FROM added JOIN phase ON phase.name = added.phase,
         (SELECT min(source_id) AS source_id, min(batch_id) AS batch_id
          FROM retention WHERE {_IMPORTED})"""


class Case(NamedTuple):
    kind: str
    bank: Bank
    peaks: pl.DataFrame
    """article, run, phase, family, ri and the true compound_id."""


class Cases:
    """Banks are kept in ``folder``, and those that are there already are used as they are."""

    def __init__(self, table: Path, folder: Path) -> None:
        self.folder, self.whole = folder, Bank(folder / "whole.duckdb")
        if not self.whole.exists():
            self.whole.import_files([table])
        self.peaks = self.whole.frame(_PEAKS)
        articles = self.peaks["article"].unique().sort().to_list()
        self.articles: list[str] = np.random.default_rng(0).permutation(articles).tolist()

    def __iter__(self) -> Iterator[Case]:
        kinds = (self.by_article, self.nearly_empty, self.pooled, self.own_laboratory, self.foreign)
        for kind in kinds:
            yield from kind()

    def by_article(self) -> Iterator[Case]:
        for fold in range(FOLDS):
            held = self.articles[fold::FOLDS]
            kept = [article for article in self.articles if article not in held]
            yield Case("articles", self.bank(f"fold-{fold}", kept), self.of(held))

    def nearly_empty(self) -> Iterator[Case]:
        for number, size in enumerate((0, 0, 1, 1, 2, 4, 8, 16)):
            turned = np.roll(self.articles, 10 * number).tolist()
            bank = self.bank(f"few-{number if size else 0}", turned[:size])
            if number == 3:  # another laboratory's list that passes for one's own
                _uncite(bank, turned[0])
            yield Case("few articles" if size else "default", bank, self.of(turned[-3:]))

    def pooled(self) -> Iterator[Case]:
        """One source with counts, among 80,000 simulated compounds.

        In the second, half of the runs' new compounds are in the library too, as in a real one.
        """
        for number in range(2):
            held = self.articles[number::8]
            bank = Bank(self.folder / f"pooled-{number}.duckdb")
            if not bank.exists():
                self.bank(bank.path.stem, [a for a in self.articles if a not in held])
                _pool(bank, self.of(held), share=number / 2)
            yield Case("pooled library", bank, self.of(held))

    def own_laboratory(self) -> Iterator[Case]:
        """An article stands for a laboratory's bank, and its simulated repeat for a new run."""
        random = np.random.default_rng(1)
        for number, article in enumerate(self.articles[:12]):
            peaks = self.of([article])
            noise = (0.3, 0.6, 1.2)[number % 3]
            lacking = peaks.filter(random.random(peaks.height) < (0.05, 0.3)[number % 2])
            others = self.articles[12:] if number >= 10 else []
            bank = self.bank(f"own-{number}", [article, *others], lacking["observation_id"])
            if number % 6 < 5:
                _uncite(bank, article)
            peaks = peaks.filter(random.random(peaks.height) < 0.8)
            repeat = peaks["ri"] + random.normal(random.normal(0, noise), noise, peaks.height)
            yield Case("own laboratory", bank, peaks.with_columns(ri=repeat.round(1)))

    def foreign(self) -> Iterator[Case]:
        """Samples of another kind than the bank's: real runs, moved far along the axis."""
        for number, case in enumerate([*self.by_article()][:3]):
            peaks = self.of(self.articles[number :: FOLDS * 4]).filter(pl.col("family") != "wax")
            moved = (pl.col("ri") * 0.6 + 150 * number).round()
            yield Case("foreign sample", case.bank, peaks.with_columns(ri=moved, compound_id=-1))

    def of(self, articles: Sequence[str]) -> pl.DataFrame:
        return self.peaks.filter(pl.col("article").is_in(articles))

    def bank(self, name: str, articles: Sequence[str], lacking: pl.Series | None = None) -> Bank:
        """The default bank with the values of these articles, but for some observations."""
        bank = Bank(self.folder / f"{name}.duckdb")
        if not bank.exists():
            shutil.copy(self.whole.path, bank.path)
            with bank.write() as con:
                con.execute(
                    f"DELETE FROM retention WHERE {_IMPORTED}"
                    f" AND (NOT {_ARTICLES} OR list_contains($lacking, observation_id))",
                    {
                        "articles": ["", *articles],
                        "lacking": [0, *([] if lacking is None else lacking)],
                    },
                )
                refresh(bank)
        return bank


def short_runs(peaks: pl.DataFrame, size: int, share: float) -> pl.DataFrame:
    """A random ``share`` of the peaks, cut into runs of ``size``."""
    chosen = peaks.sample(fraction=share, shuffle=True, seed=size)
    piece = pl.int_range(pl.len()).over("run") // size
    return chosen.with_columns(run=pl.format(f"{{}} by {size} #{{}}", "run", piece))


def _uncite(bank: Bank, article: str) -> None:
    if bank.frame("FROM source WHERE name = $name", name=article).height:
        with bank.write() as con:
            con.execute(
                "UPDATE source SET name = 'ours', citation = NULL, licence = NULL WHERE name = ?",
                [article],
            )


def _pool(bank: Bank, held: pl.DataFrame, share: float) -> None:
    random = np.random.default_rng(2)
    with bank.write() as con:
        con.execute(_POOL)
        con.execute(_DECOYS, {"count": 80_000})
        decoys = bank.frame("SELECT compound_id FROM compound WHERE name LIKE 'decoy %' ORDER BY 1")
        decoys = decoys.with_columns(
            ri=random.gamma(8, 200, decoys.height) + 200,
            n=random.zipf(2.5, decoys.height).clip(max=200),
            phase=pl.lit(held.filter(family="phenyl5")["phase"][0]),
        )
        reported = bank.frame("SELECT DISTINCT compound_id FROM retention")
        new = held.join(reported, on="compound_id", how="anti", maintain_order="left")
        new = new.filter(random.random(new.height) < share)
        new = new.select(
            "compound_id",
            ri=pl.col("ri") + pl.Series(6 * random.standard_t(3, new.height)),
            n=random.zipf(1.8, new.height).clip(max=30),
            phase="phase",
        )
        with registered(con, added=pl.concat([decoys, new])):
            con.execute(_ADD)
        refresh(bank)
