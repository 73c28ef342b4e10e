-- One point for each compound, phase, dose and temperature. Doses less than a fifth apart are one
-- dose, because no injection repeats exactly.
WITH isothermal AS (
    FROM retention
    WHERE basis = 'measured' AND temperature_c > -273
), steps AS (
    SELECT *, (dose_ug > 1.2 * lag(dose_ug) OVER rising)::INTEGER AS step
    FROM (SELECT DISTINCT compound_id, phase_id, dose_ug FROM isothermal WHERE dose_ug IS NOT NULL)
    WINDOW rising AS (PARTITION BY compound_id, phase_id ORDER BY dose_ug)
), levels AS (
    SELECT *, sum(coalesce(step, 0)) OVER (PARTITION BY compound_id, phase_id ORDER BY dose_ug) AS level
    FROM steps
), doses AS (
    SELECT compound_id, phase_id, dose_ug,
           median(dose_ug) OVER (PARTITION BY compound_id, phase_id, level) AS typical_ug
    FROM levels
)
SELECT compound_id, phase_id, typical_ug AS dose_ug, temperature_c, median(ri) AS ri,
       sum(n)::INTEGER AS n, min(source_id) AS first_source, max(source_id) AS last_source
FROM isothermal LEFT JOIN doses USING (compound_id, phase_id, dose_ug)
GROUP BY ALL
ORDER BY compound_id, phase_id, typical_ug, temperature_c
