-- Records that contradicted themselves, and compounds whose names disagree on the index.
WITH by_name AS (
    SELECT r.compound_id, p.family, lower(r.reported_name) AS reported, median(r.ri) AS ri,
           count(*) AS n
    FROM retention r JOIN phase p USING (phase_id)
    WHERE r.basis = 'measured' AND r.temperature_c IS NULL AND r.reported_name IS NOT NULL
      AND r.compound_id IN (SELECT compound_id FROM compound_name GROUP BY ALL HAVING count(*) > 1)
    GROUP BY ALL HAVING count(*) > 1
), found AS (
    SELECT compound_id, conflict AS problem, format('"{}" in {}', c.name, b.name) AS detail
    FROM compound_claim c JOIN batch b USING (batch_id)
    WHERE conflict IS NOT NULL
    UNION
    SELECT compound_id, 'its names disagree on the index',
           format('"{}" {:.0f}, "{}" {:.0f} on {}',
                  arg_min(reported, ri), min(ri), arg_max(reported, ri), max(ri), family)
    FROM by_name JOIN family USING (family)
    GROUP BY compound_id, family, nonpolar
    HAVING max(ri) - min(ri) > CASE WHEN nonpolar THEN $nonpolar_gap ELSE $polar_gap END
)
SELECT compound_id, name, problem, detail
FROM found JOIN compound USING (compound_id)
ORDER BY ALL
