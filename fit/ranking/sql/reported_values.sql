-- One value for each compound of each report. The n-alkanes' definition is nobody's report.
-- Most values stand alone, and medians are slow, so only the repeated ones are given any.
WITH measured AS NOT MATERIALIZED (
    SELECT r.source_id, r.run, p.family, r.temperature_c, r.compound_id, r.ri, r.n, r.sd
    FROM retention r JOIN phase p USING (phase_id) JOIN source s USING (source_id)
    WHERE r.basis = 'measured' AND s.name <> $definition
), repeated AS (
    SELECT source_id, compound_id FROM retention GROUP BY ALL HAVING count(*) > 1
)
SELECT * REPLACE (n::BIGINT AS n) FROM measured ANTI JOIN repeated USING (source_id, compound_id)
UNION ALL
SELECT source_id, run, family, temperature_c, compound_id, median(ri), sum(n)::BIGINT,
       CASE WHEN count(*) > 3 THEN 1.4826 * mad(ri)
            ELSE coalesce(max(sd), round(stddev_samp(ri), 6)) END
FROM measured SEMI JOIN repeated USING (source_id, compound_id)
GROUP BY ALL
