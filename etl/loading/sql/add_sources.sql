INSERT INTO source (name, citation, licence, redistributable)
SELECT c.source, min(c.citation), min(c.licence), true
FROM credits c ANTI JOIN source s ON s.name = c.source
GROUP BY c.source ORDER BY c.source;

UPDATE source SET redistributable = false
WHERE redistributable AND name IN (SELECT c.source FROM credits c WHERE NOT c.redistributable);
