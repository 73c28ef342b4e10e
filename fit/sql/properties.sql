-- A formula's mass is exact, so stated masses count only where there is no formula.
DELETE FROM compound_property;
INSERT INTO compound_property BY NAME
WITH mass AS (
    SELECT compound_id, median(mw) AS stated FROM molar_mass WHERE basis = 'measured' GROUP BY ALL
), boiling AS (
    -- Where the two middle values are over 10 K apart, neither is near their mean. The higher is
    -- taken, because the usual fault is a value at reduced pressure that is listed as normal.
    SELECT compound_id, CASE WHEN high - middle > 5 THEN high ELSE middle END AS tb_k, tb_sd, tb_n
    FROM (
        SELECT compound_id, median(tb_k) AS middle, -quantile_disc(-tb_k, 0.5) AS high,
               stddev_samp(tb_k) AS tb_sd, count(*) AS tb_n
        FROM boiling_point
        WHERE basis = 'measured' AND note IS DISTINCT FROM 'probably at reduced pressure'
        GROUP BY ALL
    )
)
SELECT compound_id, coalesce(formula_mw, stated) AS mw, tb_k, round(tb_sd, 6) AS tb_sd,
       coalesce(tb_n, 0) AS tb_n
FROM mass FULL JOIN boiling USING (compound_id) JOIN compound USING (compound_id)
ORDER BY compound_id;
