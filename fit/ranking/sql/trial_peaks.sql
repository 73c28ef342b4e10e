-- The peaks of the longest programmed run of each source, for a fixed sample of the sources.
WITH longest AS (
    SELECT source_id, s.name AS article, r.run, r.family
    FROM report r JOIN source s USING (source_id)
    WHERE r.is_sample AND r.temperature_c IS NULL AND r.size >= $shortest
      AND source_id IN (
          SELECT source_id FROM retention JOIN batch USING (batch_id) WHERE kind <> 'seed'
      )
    QUALIFY row_number() OVER (PARTITION BY source_id ORDER BY r.size DESC, r.report_id) = 1
    ORDER BY md5(s.name) LIMIT $most
)
SELECT compound_id, list(observation_id ORDER BY observation_id) AS observation_ids,
       c.name AS label, article, l.source_id, l.family, median(v.ri) AS ri
FROM retention v
JOIN phase p USING (phase_id)
JOIN longest l ON l.source_id = v.source_id AND l.family = p.family
              AND l.run IS NOT DISTINCT FROM v.run
JOIN compound c USING (compound_id)
WHERE v.basis = 'measured' AND v.temperature_c IS NULL
GROUP BY ALL ORDER BY article, ri, compound_id
