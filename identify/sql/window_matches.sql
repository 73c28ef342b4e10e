-- Each compound inside each peak's window. The least `miss` is best: the sum of the relative errors
-- of mass and boiling point (Celsius), then closeness of index. What lacks a value comes after.
-- A reach names the peaks in it by their places along the axis, which joins faster than its ends.
SELECT a.peak_row AS _peak_row, r.reach, round(abs(a.ri - r.ri), 9) AS gap, (
    coalesce(
        100 * abs(a.mw - r.mw) / r.mw + 100 * abs(a.tb_c - r.tb_c) / nullif(abs(r.tb_c), 0),
        'inf'::DOUBLE
    ),
    coalesce(gap + abs(a.ri_polar - r.ri_polar) / $polar_scale, 1e9 + coalesce(gap, 0)),
    r.compound_id
) AS miss
FROM asked a
JOIN (SELECT *, unnest(range(first_place, end_place)) AS place FROM reaches) r USING (place)
