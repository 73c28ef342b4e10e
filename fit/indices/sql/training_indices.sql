-- One index for each compound with a structure, and each family, from that family's own values.
-- n-Alkanes are left out: their indices are defined, not measured.
WITH by_source AS (
    SELECT compound_id, family, source_id, median(ri) AS ri, list(observation_id) AS ids,
           bool_and(batch.kind = 'seed') AS seeded
    FROM retention
    JOIN phase USING (phase_id)
    JOIN batch USING (batch_id)
    JOIN compound_structure USING (compound_id)
    WHERE basis = 'measured' AND scheme = $scheme AND functional_class <> 'n-alkane'
    GROUP BY ALL
), mislabelled AS (  -- a source that is mostly far from all others has the wrong phase or column
    SELECT source_id, family
    FROM (
        SELECT *, median(ri) OVER (
            PARTITION BY compound_id, family
            ROWS BETWEEN UNBOUNDED PRECEDING AND UNBOUNDED FOLLOWING EXCLUDE CURRENT ROW
        ) AS others
        FROM by_source
    )
    GROUP BY ALL HAVING count(others) >= 2 AND median(abs(ri - others)) > 100
), by_family AS (
    SELECT compound_id, family, median(ri) AS ri, list(ri) AS by_source,
           list_sort(flatten(list(ids))) AS observation_ids, bool_and(seeded) AS seeded
    FROM by_source ANTI JOIN mislabelled USING (source_id, family)
    GROUP BY ALL
)
SELECT by_family.*, name AS label, tb_k, terms
FROM by_family
JOIN compounds USING (compound_id)
JOIN compound_structure USING (compound_id)
ORDER BY compound_id, family
