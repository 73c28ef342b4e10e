INSERT INTO family BY NAME
SELECT DISTINCT n.family, false AS nonpolar, 'Added by a user' AS description
FROM new_phases n ANTI JOIN family f ON f.family = n.family;

INSERT INTO phase BY NAME SELECT DISTINCT name, family FROM new_phases ORDER BY name;

INSERT INTO phase_alias BY NAME
SELECT alias_key, min(alias) AS alias, min(phase_id) AS phase_id
FROM new_phases JOIN phase USING (name) GROUP BY alias_key;
