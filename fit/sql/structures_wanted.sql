-- The compounds whose structure some correlation can use: those with an observation.
-- Boiling points come first, since an estimated index needs the structure; then the most reported.
WITH observed AS (
    SELECT compound_id, true AS boils FROM boiling_point
    UNION ALL SELECT compound_id, false FROM retention
    UNION ALL SELECT compound_id, false FROM partition_value
    UNION ALL SELECT compound_id, false FROM sensitivity
    UNION ALL SELECT compound_id, false FROM temperature_fit
)
SELECT compound_id, smiles
FROM compound JOIN observed USING (compound_id)
WHERE smiles IS NOT NULL
GROUP BY compound_id, smiles
ORDER BY bool_or(boils) DESC, count(*) DESC, compound_id
LIMIT $most
