-- One link for each compound and reference. Its error is that of the weighted mean, or the
-- scatter of the values where that is more. A value that states no deviation gets $unstated.
WITH value AS (
    SELECT compound_id, coalesce(reference_id, $reference) AS reference_id, ln(value) AS log_factor,
           pow(greatest(coalesce(sd / value, $unstated), 1e-4), -2) AS weight, s.name AS source
    FROM sensitivity JOIN source s USING (source_id)
    WHERE quantity = 'rrf' AND basis = 'measured' AND value > 0
)
SELECT compound_id, reference_id, weighted_avg(log_factor, weight) AS log_factor,
       greatest(pow(sum(weight), -0.5), coalesce(stddev_samp(log_factor), 0)) AS rsd,
       list(DISTINCT source ORDER BY source) AS sources
FROM value
WHERE compound_id <> reference_id
GROUP BY ALL
ORDER BY compound_id, reference_id
