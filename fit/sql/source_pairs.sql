-- Each source's value beside the next source's, for one compound on one kind of phase.
WITH stated AS (
    SELECT r.compound_id, p.family, f.nonpolar, s.name AS source, median(r.ri) AS ri,
           list(r.observation_id ORDER BY r.observation_id) AS ids
    FROM retention r
    JOIN phase p USING (phase_id) JOIN family f USING (family) JOIN source s USING (source_id)
    WHERE r.basis = 'measured' AND s.name <> $definition
    GROUP BY ALL HAVING sum(r.n) < 5  -- a pooled source is no single laboratory
), paired AS (
    SELECT v.compound_id, v.ids || lead(v.ids) OVER turn AS observation_ids, v.ri AS x,
           abs(v.ri - lead(v.ri) OVER turn) AS y, m.family, v.source,
           CASE WHEN 'nonpolar' IN (v.family, lead(v.family) OVER turn) THEN 'unspecified'
                WHEN v.nonpolar THEN 'nonpolar' ELSE 'polar' END AS kind,
           v.source = lead(v.source) OVER turn AS same_source
    FROM stated v JOIN family_members m ON m.member = v.family AND m.family <> 'nonpolar'
    WINDOW turn AS (PARTITION BY v.compound_id, m.family ORDER BY v.source, v.family)
)
SELECT compound_id, observation_ids, name AS label, x, y, kind, x AS ri
FROM paired JOIN compound USING (compound_id)
WHERE NOT same_source AND y <= $misnamed
ORDER BY compound_id, family, source, x
