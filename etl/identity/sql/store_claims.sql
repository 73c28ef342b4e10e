-- Writes one batch's claims, with the compounds and names that are new among them.
CREATE TEMP TABLE claimed AS SELECT * FROM claims;

INSERT INTO compound BY NAME
SELECT compound_id, title AS name, cas, inchikey, smiles, structure_key, formula, formula_mw,
       batch_id
FROM claimed WHERE title IS NOT NULL ORDER BY compound_id;

INSERT INTO compound_name BY NAME
SELECT name_key, min(name) AS name, min(compound_id) AS compound_id, min(batch_id) AS batch_id
FROM claimed ANTI JOIN compound_name USING (name_key)
WHERE name_key IS NOT NULL GROUP BY name_key;

INSERT INTO compound_claim BY NAME SELECT DISTINCT * EXCLUDE (title) FROM claimed;

DROP TABLE claimed;
