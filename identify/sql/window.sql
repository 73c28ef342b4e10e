-- The best compounds inside each peak's window: by the sum of the relative errors of mass and
-- boiling point (Celsius), then by closeness of index. What lacks a value comes after.
-- A reach names the peaks in it by their places along the axis, which joins faster than its ends.
WITH met AS (
    SELECT a.peak_row, r.reach, r.compound_id,
           100 * abs(a.mw - r.mw) / r.mw
               + 100 * abs(a.tb_c - r.tb_c) / nullif(abs(r.tb_c), 0) AS error_sum,
           round(abs(a.ri - r.ri), 9) AS gap,
           abs(a.ri_polar - r.ri_polar) AS polar_gap
    FROM asked a
    JOIN (SELECT *, unnest(range(first_place, end_place)) AS place FROM reaches) r USING (place)
), best AS (
    SELECT peak_row, count(*) AS n_candidates, min_by(
        reach,
        (coalesce(error_sum, 'inf'::DOUBLE),
         coalesce(gap + polar_gap / $polar_scale, 1e9 + coalesce(gap, 0)), compound_id),
        $top
    ) AS chosen
    FROM met GROUP BY peak_row
)
SELECT peak_row AS _peak_row, n_candidates, generate_subscripts(chosen, 1) AS rank,
       unnest(chosen) AS reach
FROM best
