-- One row a value, under the headers that `import` reads; then compounds with no value, and names.
WITH chosen AS (
    SELECT source_id, name AS source, citation, licence, redistributable FROM source
    WHERE (redistributable OR $restricted) AND (len($sources) = 0 OR name IN $sources)
), property AS (
    SELECT * EXCLUDE (temperature_c), NULL AS reference_id FROM partition_value
    UNION ALL BY NAME FROM sensitivity
), observed AS (
    SELECT r.* EXCLUDE (sd), r.sd AS ri_sd, p.name AS phase, p.family
    FROM retention r JOIN phase p USING (phase_id)
    UNION ALL BY NAME SELECT * EXCLUDE (sd), sd AS tb_k_sd FROM boiling_point
    UNION ALL BY NAME SELECT * EXCLUDE (sd), sd AS mw_sd FROM molar_mass
    UNION ALL BY NAME SELECT * EXCLUDE (sd), sd AS value_sd FROM property
    UNION ALL BY NAME
    SELECT compound_id, source_id, dose_ug, note, p.name AS phase, p.family,
           concat_ws(' ', 'c=' || c, 'b=' || b, 'a=' || a, 'from_c=' || from_c, 'to_c=' || to_c,
                     'c_sd=' || c_sd, 'b_sd=' || b_sd, 'a_sd=' || a_sd, 'r=' || r) AS fitted_curve
    FROM temperature_fit JOIN phase p USING (phase_id)
), content AS (
    SELECT * FROM observed JOIN chosen USING (source_id)
    UNION ALL BY NAME
    -- A name alone would say nothing: as its own synonym, it defines a compound.
    SELECT compound_id, if(coalesce(cas, inchikey, smiles) IS NULL, name, NULL) AS synonym
    FROM compound ANTI JOIN observed USING (compound_id) WHERE len($sources) = 0
), named AS (
    FROM content
    UNION ALL BY NAME
    SELECT n.compound_id, n.name AS synonym
    FROM compound_name n JOIN compound c USING (compound_id) SEMI JOIN content USING (compound_id)
    WHERE n.name <> c.name
)
SELECT c.name, c.cas, c.inchikey, c.smiles, phase, family, ri, ri_sd, n, temperature_c, dose_ug,
       tb_k, tb_k_sd, mw, mw_sd, quantity, value, value_sd, other.name AS reference, basis, source,
       run, reported_name, note, synonym, fitted_curve, licence, redistributable, citation
FROM named
JOIN compound c USING (compound_id)
LEFT JOIN compound other ON other.compound_id = named.reference_id
ORDER BY c.compound_id, observation_id, synonym, fitted_curve
