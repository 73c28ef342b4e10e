-- Every compound from which an index can be derived.
SELECT c.compound_id, p.tb_k, s.terms
FROM compound c
LEFT JOIN compound_property p USING (compound_id)
LEFT JOIN (FROM compound_structure WHERE scheme = $scheme) s USING (compound_id)
WHERE s.terms IS NOT NULL OR c.compound_id IN (SELECT compound_id FROM measured_index)
ORDER BY c.compound_id
