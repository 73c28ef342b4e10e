-- What has been measured of each compound, and by which observations.
WITH named AS (
    SELECT compound_id, name AS label, mw, tb_k,
           CASE WHEN regexp_full_match(smiles, 'C+') THEN length(smiles)::DOUBLE END AS carbons,
           regexp_full_match(formula, 'C\d*H\d*') AS hydrocarbon
    FROM compounds
), measured AS (
    SELECT compound_id, observation_id, quantity, value FROM property_values WHERE basis = 'measured'
), properties AS (
    SELECT compound_id,
           median(value) FILTER (quantity = 'delta_partition') AS delta_partition,
           median(value) FILTER (quantity = 'kc' AND value > 0) AS kc,
           median(value) FILTER (quantity = 'k_ratio' AND value > 0) AS k_ratio,
           list(observation_id) FILTER (quantity = 'delta_partition') AS delta_partition_ids,
           list(observation_id) FILTER (quantity = 'kc') AS kc_ids,
           list(observation_id) FILTER (quantity = 'k_ratio') AS k_ratio_ids,
           list(observation_id) FILTER (quantity = 'mw') AS mw_ids,
           list(observation_id) FILTER (quantity = 'tb_k') AS tb_k_ids
    FROM measured GROUP BY compound_id
), retained AS (
    SELECT compound_id,
           list(observation_id) FILTER (nonpolar) AS ri_ids,
           list(observation_id) FILTER (family = 'wax') AS ri_polar_ids
    FROM retention_values JOIN family USING (family) GROUP BY compound_id
), indices AS (
    SELECT compound_id,
           max(ri) FILTER (family = 'nonpolar') AS ri,
           max(ri) FILTER (family = 'wax') AS ri_polar
    FROM measured_index GROUP BY compound_id
)
SELECT named.*, nullif(s.functional_class, 'other') AS class,
       coalesce(100 * carbons, ri) AS ri, ri_polar,
       properties.* EXCLUDE (compound_id), ri_ids, ri_polar_ids
FROM named
LEFT JOIN compound_structure s USING (compound_id)
LEFT JOIN properties USING (compound_id)
LEFT JOIN retained USING (compound_id)
LEFT JOIN indices USING (compound_id)
WHERE carbons IS NOT NULL OR coalesce(ri, delta_partition) IS NOT NULL
ORDER BY carbons, compound_id
