-- Every observation of the asked compounds; a compound without any keeps one row.
WITH wanted AS MATERIALIZED (SELECT compound_id FROM asked), seen AS (
    SELECT compound_id, 'ri' AS quantity, ri AS value, sd, n, basis, p.name AS phase, p.family,
           temperature_c, dose_ug, s.name AS source, reported_name, note, observation_id
    FROM retention SEMI JOIN wanted USING (compound_id)
    JOIN phase p USING (phase_id) JOIN source s USING (source_id)
    UNION ALL BY NAME
    SELECT * EXCLUDE (name) FROM property_values SEMI JOIN wanted USING (compound_id)
    UNION ALL BY NAME
    SELECT compound_id, 'ri_curve' AS quantity, c AS value, c_sd AS sd, 1 AS n, 'measured' AS basis,
           p.name AS phase, p.family, 0.0 AS temperature_c, dose_ug, s.name AS source,
           concat_ws('; ', format('ri = {:g} {:+g} t {:+g} t^2', c, b, a), note) AS note,
           observation_id
    FROM temperature_fit SEMI JOIN wanted USING (compound_id)
    JOIN phase p USING (phase_id) JOIN source s USING (source_id)
)
SELECT compound_id, c.name, c.cas, quantity, value,
       CASE WHEN quantity = 'ri' THEN value END AS ri,
       seen.* EXCLUDE (compound_id, quantity, value, observation_id), s.citation
FROM compound c SEMI JOIN wanted USING (compound_id)
LEFT JOIN seen USING (compound_id)
LEFT JOIN source s ON s.name = seen.source
ORDER BY compound_id, quantity <> 'ri', quantity, family, phase, observation_id
