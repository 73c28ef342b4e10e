-- A formula's mass is exact, so stated masses count only where there is no formula.
DELETE FROM compound_property;
INSERT INTO compound_property BY NAME
WITH mass AS (
    SELECT compound_id, median(mw) AS stated FROM molar_mass WHERE basis = 'measured' GROUP BY ALL
), boiling AS (
    SELECT compound_id, median(tb_k) AS tb_k, stddev_samp(tb_k) AS tb_sd, count(*) AS tb_n
    FROM boiling_point WHERE basis = 'measured' GROUP BY ALL
)
SELECT compound_id, coalesce(formula_mw, stated) AS mw, tb_k, round(tb_sd, 6) AS tb_sd,
       coalesce(tb_n, 0) AS tb_n
FROM mass FULL JOIN boiling USING (compound_id) JOIN compound USING (compound_id)
ORDER BY compound_id;
