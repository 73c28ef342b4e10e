-- The temperature models that count toward a family: all of them, or only the flagged ones.
SELECT m.* EXCLUDE (phase_id, dose_ug), s.rings, f.nonpolar
FROM temperature_model m
JOIN phase p USING (phase_id)
JOIN family f USING (family)
LEFT JOIN compound_structure s USING (compound_id)
WHERE p.family IN (SELECT member FROM family_members WHERE family = $family)
  AND ($every OR m.flag IS NOT NULL)
ORDER BY m.compound_id, m.phase_id, m.dose_ug, m.n, m.c
