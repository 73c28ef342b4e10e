-- The compound for each query, by the first of these ways that gives exactly one.
WITH wanted AS MATERIALIZED (
    SELECT *, CASE WHEN regexp_full_match(query, '#?\d{1,18}') THEN ltrim(query, '#')::BIGINT END AS id
    FROM asked
), hit AS (
    SELECT query, 1 AS way, compound_id FROM wanted JOIN compound_name USING (name_key)
    UNION SELECT query, 2, compound_id FROM wanted JOIN compound ON compound_id = id
    UNION SELECT query, 2, compound_id FROM wanted JOIN compound_merge ON old_id = id
    UNION SELECT query, 3, compound_id FROM wanted JOIN compound_claim USING (cas)
    UNION SELECT query, 4, compound_id
        FROM wanted w JOIN compound_claim c ON c.structure_key = w.inchikey
    UNION SELECT query, 5, compound_id FROM wanted JOIN compound_claim USING (inchikey)
    UNION SELECT query, 6, compound_id FROM wanted JOIN compound ON compound.name = query
), single AS (
    SELECT query, way, min(compound_id) AS compound_id FROM hit GROUP BY ALL HAVING count(*) = 1
)
SELECT query, arg_min(compound_id, way) FROM single GROUP BY query
