-- The stretch of the axis that each measured value admits: its window, cut halfway to the same
-- compound's next value, so that a peak meets each compound once, by the nearest value.
WITH wanted_cells AS (
    SELECT DISTINCT floor(ri / $window) + side AS cell FROM asked, (VALUES (-2), (-1), (0), (1), (2)) t(side)
), measured AS (
    SELECT DISTINCT compound_id, r.ri
    FROM retention r
    JOIN phase p USING (phase_id)
    JOIN family_members m ON m.member = p.family AND m.family = $family
    WHERE r.basis = 'measured' AND floor(r.ri / $window) IN (FROM wanted_cells)
)
SELECT compound_id, ri,
       greatest(ri - $window - 1e-9, (ri + lag(ri) OVER own) / 2) AS low,
       least(ri + $window + 1e-9, (ri + lead(ri) OVER own) / 2) AS high
FROM measured WINDOW own AS (PARTITION BY compound_id ORDER BY ri)
