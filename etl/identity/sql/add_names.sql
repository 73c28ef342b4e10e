CREATE TEMP TABLE offered AS SELECT * FROM names;

INSERT INTO compound_name BY NAME
SELECT name_key, min(name) AS name, min(compound_id) AS compound_id, min(batch_id) AS batch_id
FROM offered ANTI JOIN compound_name USING (name_key) GROUP BY name_key;

INSERT INTO compound_claim BY NAME
SELECT * FROM offered SEMI JOIN compound_name USING (name_key, compound_id);

DROP TABLE offered;
