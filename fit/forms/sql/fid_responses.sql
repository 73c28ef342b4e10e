-- The molar response of the FID to each n-alkane, over its response to benzene.
-- A response factor is mass per area, so moles per area is the factor over the molar mass.
WITH factors AS (
    SELECT compound_id, reference_id, median(value) AS rrf, list(observation_id) AS ids
    FROM sensitivity
    WHERE quantity = 'rrf' AND basis = 'measured' AND value > 0 AND reference_id <> compound_id
    GROUP BY ALL
    UNION ALL
    SELECT DISTINCT reference_id, reference_id, 1, []::BIGINT[]
    FROM sensitivity WHERE quantity = 'rrf' AND basis = 'measured'
), molar AS (
    SELECT f.*, c.name, c.smiles, c.cas, c.mw / f.rrf AS response
    FROM factors f JOIN compounds c USING (compound_id)
)
SELECT a.compound_id, list_sort(a.ids || benzene.ids) AS observation_ids, a.name AS label,
       length(a.smiles)::DOUBLE AS x, a.response / benzene.response AS y
FROM molar a
JOIN molar benzene ON benzene.reference_id = a.reference_id AND benzene.cas = '71-43-2'
WHERE regexp_full_match(a.smiles, 'C+') AND a.response IS NOT NULL
ORDER BY x, a.reference_id
