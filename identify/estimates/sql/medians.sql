-- The median of one measured quantity for each compound, with the carbon number of an n-alkane.
SELECT compound_id, median(value) AS value,
       CASE WHEN regexp_full_match(smiles, 'C+') THEN length(smiles) END AS carbons
FROM property_values JOIN compound USING (compound_id)
WHERE quantity = $quantity AND basis = 'measured' AND value > 0
GROUP BY compound_id, smiles
