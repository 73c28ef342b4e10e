-- An import that brought only compounds or names has a row too, so that it can be removed.
SELECT coalesce(s.name, b.name) AS source, count(o.place) AS "values",
       count(*) FILTER (o.place = 'retention') AS indices,
       count(DISTINCT o.compound_id) AS compounds,
       string_agg(DISTINCT b.name, ', ' ORDER BY b.name) AS imported_from,
       max(b.imported_at) AS imported_at,
       s.licence, s.redistributable, s.citation
FROM batch b
LEFT JOIN observation o USING (batch_id)
LEFT JOIN source s USING (source_id)
GROUP BY coalesce(s.name, b.name), s.licence, s.redistributable, s.citation
ORDER BY min(b.batch_id), source
