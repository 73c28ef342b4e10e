-- A few of each peak's many matches, without holding them all in memory.
SELECT _peak_row, n_candidates, generate_subscripts(chosen, 1) AS rank, unnest(chosen) AS reach
FROM (
    SELECT _peak_row, count(*) AS n_candidates, min_by(reach, miss, $top) AS chosen
    FROM matches GROUP BY _peak_row
)
