SELECT compound_id, c.mw, c.tb_k - $zero_celsius AS tb_c, s.functional_class AS class,
       CASE WHEN c.formula IS NOT NULL THEN regexp_full_match(c.formula, 'C\d*H\d*') END AS hydrocarbon,
       d.delta_partition, k.k_ratio
FROM compounds c
LEFT JOIN compound_structure s USING (compound_id)
LEFT JOIN (
    SELECT compound_id, median(value) AS delta_partition FROM partition_value
    WHERE quantity = 'delta_partition' AND basis = 'measured' GROUP BY compound_id
) d USING (compound_id)
LEFT JOIN (
    SELECT compound_id, median(value) AS k_ratio FROM sensitivity
    WHERE quantity = 'k_ratio' AND basis = 'measured' GROUP BY compound_id
) k USING (compound_id)
