-- The compounds of each source or import that is asked for, under its name in lower case.
WITH asked AS (SELECT lower(unnest($names::VARCHAR[])) AS name), observed AS (
    SELECT compound_id, source_id, batch_id FROM retention
    UNION ALL SELECT compound_id, source_id, batch_id FROM boiling_point
    UNION ALL SELECT compound_id, source_id, batch_id FROM molar_mass
    UNION ALL SELECT compound_id, source_id, batch_id FROM partition_value
    UNION ALL SELECT compound_id, source_id, batch_id FROM sensitivity
)
SELECT asked.name, compound_id
FROM asked JOIN source s ON lower(s.name) = asked.name JOIN observed USING (source_id)
UNION
SELECT asked.name, compound_id
FROM asked JOIN batch b ON lower(b.name) = asked.name JOIN observed USING (batch_id)
