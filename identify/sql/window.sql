-- The best compounds inside each peak's window: by the sum of the relative errors of mass and
-- boiling point (Celsius), then by closeness of index. What lacks a value comes after.
WITH met AS (
    SELECT a.peak_row, r.compound_id, r.ri AS ri_reference, r.ri_polar AS ri_polar_reference,
           100 * abs(a.mw - r.mw) / r.mw
               + 100 * abs(a.tb_c - r.tb_c) / nullif(abs(r.tb_c), 0) AS error_sum,
           round(abs(a.ri - r.ri), 9) AS gap,
           abs(a.ri_polar - r.ri_polar) AS polar_gap
    FROM asked a JOIN reaches r ON a.ri > r.low AND a.ri <= r.high
), best AS (
    SELECT peak_row, count(*) AS n_candidates, min_by(
        {compound_id: compound_id, ri_reference: ri_reference,
         ri_polar_reference: ri_polar_reference},
        (coalesce(error_sum, 'inf'::DOUBLE),
         coalesce(gap + polar_gap / $polar_scale, 1e9 + coalesce(gap, 0)), compound_id),
        $top
    ) AS chosen
    FROM met GROUP BY peak_row
)
SELECT peak_row AS _peak_row, n_candidates, generate_subscripts(chosen, 1) AS rank,
       unnest(chosen, recursive := true)
FROM best ORDER BY peak_row, rank
