-- The compounds that an unknown peak might resemble, weighted by how often each is reported.
SELECT i.ri, c.formula, c.mw, s.benzene_rings,
       CASE WHEN i.basis = 'estimated' THEN $estimate_weight ELSE sqrt(i.n) END::DOUBLE AS weight
FROM retention_consensus i
JOIN compounds c USING (compound_id)
JOIN compound_structure s USING (compound_id)
WHERE i.family = $family AND regexp_full_match(c.formula, 'C\d*H\d*(O\d*)?')
ORDER BY compound_id
