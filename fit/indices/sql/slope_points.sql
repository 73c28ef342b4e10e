-- The slope of each series of a compound with a structure: dI/dT at the middle of its range.
-- Series that turn or depend on dose follow no rule.
SELECT m.compound_id, c.name AS label, s.rings::DOUBLE AS x, f.nonpolar,
       (m.from_c + m.to_c) / 2 AS middle_c, m.model, m.a, m.b, m.c,
       (
           SELECT list(r.observation_id ORDER BY r.observation_id) FROM retention r
           WHERE r.compound_id = m.compound_id AND r.phase_id = m.phase_id
             AND r.temperature_c IS NOT NULL AND r.basis = 'measured'
       ) AS observation_ids
FROM temperature_model m
JOIN compound c USING (compound_id)
JOIN compound_structure s USING (compound_id)
JOIN phase USING (phase_id)
JOIN family f USING (family)
WHERE m.model <> 'rings' AND m.n > 0 AND m.flag IS NULL AND s.functional_class <> 'n-alkane'
ORDER BY m.compound_id, m.phase_id, m.dose_ug
