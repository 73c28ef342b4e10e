-- Every n-alkane that the bank knows, on the phase that stands for each family.
SELECT c.name, c.smiles, p.phase, 100 * length(c.smiles) AS ri, 0 AS ri_sd
FROM compound c, family f JOIN phases p ON phase_key(p.alias) = phase_key(f.family)
WHERE regexp_full_match(c.smiles, 'C+')
ORDER BY ri, p.phase
