-- Each compound and phase with an index at a stated temperature, on one family or on all.
SELECT DISTINCT compound_id, c.name, s.rings, phase_id, p.name AS phase, family, f.nonpolar
FROM temperature_model
JOIN compound c USING (compound_id)
JOIN phase p USING (phase_id)
JOIN family f USING (family)
LEFT JOIN compound_structure s USING (compound_id)
WHERE $family::VARCHAR IS NULL
   OR family IN (SELECT member FROM family_members m WHERE m.family = $family)
ORDER BY lower(c.name), compound_id, phase
