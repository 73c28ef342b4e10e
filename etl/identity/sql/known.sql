-- The compounds that any of the asked names, structures and CAS numbers lead to.
WITH wanted AS MATERIALIZED (SELECT * FROM asked), hit AS (
    SELECT 'name' AS kind, name_key AS value, compound_id
    FROM compound_name SEMI JOIN wanted USING (name_key)
    UNION
    SELECT 'structure', structure_key, compound_id
    FROM compound_claim SEMI JOIN wanted USING (structure_key)
    UNION
    SELECT 'cas', cas, compound_id FROM compound_claim SEMI JOIN wanted USING (cas)
)
SELECT kind, value, compound_id, c.structure_key, c.cas
FROM hit JOIN compound c USING (compound_id)
ORDER BY compound_id
