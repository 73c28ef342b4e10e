-- Gives each compound the best that is claimed of it: the fullest structure, the oldest first.
UPDATE compound c
SET cas = s.cas, inchikey = s.best.inchikey, smiles = s.best.smiles,
    structure_key = s.best.structure_key, formula = s.best.formula, formula_mw = s.best.formula_mw
FROM (
    SELECT compound_id,
           arg_min(cas, (merged_from IS NOT NULL, batch_id, cas)) AS cas,
           arg_min(
               {'inchikey': inchikey, 'smiles': smiles, 'structure_key': structure_key,
                'formula': formula, 'formula_mw': formula_mw},
               (smiles IS NULL, inchikey IS NULL, merged_from IS NOT NULL,
                contains(structure_key, 'UHFFFAOYSA'), batch_id, structure_key, smiles)
           ) AS best
    FROM compound_claim SEMI JOIN touched USING (compound_id)
    GROUP BY compound_id
) s
WHERE s.compound_id = c.compound_id
  AND (c.cas, c.structure_key, c.smiles) IS DISTINCT FROM (s.cas, s.best.structure_key, s.best.smiles)
