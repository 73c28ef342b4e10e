-- One value for each compound of each report. The n-alkanes' definition is nobody's report.
SELECT r.source_id, r.run, p.family, r.temperature_c, r.compound_id,
       median(r.ri) AS ri, sum(r.n)::BIGINT AS n,
       CASE WHEN count(*) > 3 THEN 1.4826 * mad(r.ri)
            ELSE coalesce(max(r.sd), round(stddev_samp(r.ri), 6)) END AS sd
FROM retention r JOIN phase p USING (phase_id) JOIN source s USING (source_id)
WHERE r.basis = 'measured' AND s.name <> $definition
GROUP BY ALL
