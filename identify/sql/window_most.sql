-- Most of each peak's matches, for which it is quicker to sort them all.
SELECT _peak_row, count(*) OVER whole AS n_candidates, row_number() OVER whole AS rank, reach
FROM matches
WINDOW whole AS (
    PARTITION BY _peak_row ORDER BY miss ROWS BETWEEN UNBOUNDED PRECEDING AND UNBOUNDED FOLLOWING
)
QUALIFY rank <= $top
