-- The measured consensus, and the middle of each published curve of a compound that has no other
-- value on that family.
SELECT compound_id, family, ri, sd, n, true AS measured FROM measured_index
UNION ALL
SELECT compound_id, family, round(avg(ri), 6), round(sqrt($curve_sd ** 2 + var_pop(ri)), 6),
       count(*)::INTEGER, false
FROM (
    SELECT compound_id, family, (from_c + to_c) / 2 AS t, (a * t + b) * t + c AS ri
    FROM temperature_fit JOIN phase USING (phase_id)
) ANTI JOIN measured_index USING (compound_id, family)
GROUP BY compound_id, family
