-- One vote a measurement. A source's runs and temperature series are one laboratory's repeats
-- and share a single vote, however many they are.
CREATE OR REPLACE TEMP TABLE vote AS
WITH measured AS (
    SELECT r.compound_id, r.source_id, p.family, r.ri, r.sd, r.n,
           r.run IS NOT NULL OR r.temperature_c IS NOT NULL AS in_series
    FROM retention r JOIN phase p USING (phase_id)
    WHERE r.basis = 'measured'
)
SELECT compound_id, source_id, family, ri, sd, n, n AS voices FROM measured WHERE NOT in_series
UNION ALL
SELECT compound_id, source_id, family, median(ri), NULL, sum(n)::INTEGER, 1
FROM measured WHERE in_series GROUP BY compound_id, source_id, family;

-- The median of `ri` by `weight`, for each compound and family of a table.
CREATE OR REPLACE TEMP MACRO weighted_medians(votes) AS TABLE
WITH ranked AS (
    SELECT compound_id, family, ri,
           sum(weight) OVER (PARTITION BY compound_id, family ORDER BY ri) AS below,
           sum(weight) OVER (PARTITION BY compound_id, family) AS total
    FROM query_table(votes)
)
SELECT compound_id, family,
       (min(ri) FILTER (2 * below >= total) + min(ri) FILTER (2 * below > total)) / 2 AS centre
FROM ranked GROUP BY compound_id, family;
