CREATE TEMP TABLE forgotten AS SELECT * FROM gone;
CREATE TEMP TABLE used AS
SELECT compound_id, batch_id FROM observation
UNION SELECT reference_id, batch_id FROM sensitivity WHERE reference_id IS NOT NULL;

-- A batch that is only partly removed keeps its claims on the compounds that it still has values of.
CREATE TEMP TABLE doomed AS
SELECT DISTINCT compound_id, batch_id
FROM compound_claim SEMI JOIN forgotten USING (batch_id) ANTI JOIN used USING (compound_id, batch_id);

-- A compound that was given values by its id passes, as it stands, to the batch that gave them.
INSERT INTO compound_claim BY NAME
SELECT c.* REPLACE (heir.batch_id AS batch_id)
FROM compound_claim c
JOIN (SELECT compound_id, min(batch_id) AS batch_id FROM used GROUP BY ALL) heir
  ON heir.compound_id = c.compound_id
WHERE c.compound_id NOT IN (
    SELECT compound_id FROM compound_claim ANTI JOIN doomed USING (compound_id, batch_id)
);

DELETE FROM compound_claim c USING doomed d
WHERE c.compound_id = d.compound_id AND c.batch_id = d.batch_id;

DELETE FROM compound_name
WHERE batch_id IN (FROM forgotten)
  AND name_key NOT IN (SELECT name_key FROM compound_claim WHERE name_key IS NOT NULL);

UPDATE compound_name n SET batch_id = heir.batch_id, name = heir.name
FROM (
    SELECT name_key, min(batch_id) AS batch_id, arg_min(name, (batch_id, name)) AS name
    FROM compound_claim GROUP BY name_key
) heir
WHERE heir.name_key = n.name_key AND n.batch_id IN (FROM forgotten);

DELETE FROM compound WHERE compound_id NOT IN (SELECT compound_id FROM compound_claim);
DELETE FROM compound_merge WHERE compound_id NOT IN (SELECT compound_id FROM compound);

-- A compound keeps the name that it is shown by, as long as that still leads to it.
UPDATE compound c
SET batch_id = heir.batch_id,
    name = CASE WHEN list_contains(heir.names, c.name) THEN c.name ELSE heir.names[1] END
FROM (
    SELECT compound_id, min(batch_id) AS batch_id,
           list(name ORDER BY name_key IS NULL, batch_id, name) AS names
    FROM compound_claim SEMI JOIN doomed USING (compound_id) GROUP BY compound_id
) heir
WHERE heir.compound_id = c.compound_id AND c.batch_id IN (FROM forgotten);

DROP TABLE forgotten;
DROP TABLE used;
DROP TABLE doomed;
