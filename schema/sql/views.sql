-- The public SQL. It is created anew after every migration, so migrations never touch it.

CREATE OR REPLACE VIEW compounds AS
SELECT c.compound_id, c.name, c.cas, c.inchikey, c.smiles, c.formula,
       coalesce(p.mw, c.formula_mw) AS mw, p.tb_k, p.tb_sd
FROM compound c LEFT JOIN compound_property p USING (compound_id);
COMMENT ON VIEW compounds IS 'One row a compound; enantiomers are one';
COMMENT ON COLUMN compounds.compound_id IS 'Never reused';
COMMENT ON COLUMN compounds.name IS 'The name that is shown';
COMMENT ON COLUMN compounds.cas IS 'CAS number';
COMMENT ON COLUMN compounds.inchikey IS 'InChIKey';
COMMENT ON COLUMN compounds.smiles IS 'Structure';
COMMENT ON COLUMN compounds.formula IS 'Hill formula';
COMMENT ON COLUMN compounds.mw IS 'Molar mass, g/mol';
COMMENT ON COLUMN compounds.tb_k IS 'Consensus of the measured normal boiling points, K';
COMMENT ON COLUMN compounds.tb_sd IS 'Spread between the sources of the boiling point, K';

CREATE OR REPLACE VIEW phases AS
SELECT a.alias, p.name AS phase, p.family
FROM phase_alias a JOIN phase p USING (phase_id);
COMMENT ON VIEW phases IS 'Every name of a stationary phase that the bank knows';
COMMENT ON COLUMN phases.alias IS 'A trade name or description';
COMMENT ON COLUMN phases.phase IS 'The phase that it stands for';
COMMENT ON COLUMN phases.family IS 'The family whose indices are pooled';

CREATE OR REPLACE VIEW family_members AS
SELECT asked.family, other.family AS member
FROM family asked JOIN family other
  ON other.family = asked.family
  OR (asked.family = 'nonpolar' AND other.nonpolar)
  OR (other.family = 'nonpolar' AND asked.family IN ('methyl', 'phenyl5'));
COMMENT ON VIEW family_members IS 'Which measured values count toward which family';
COMMENT ON COLUMN family_members.family IS 'The family asked for';
COMMENT ON COLUMN family_members.member IS 'A family whose values count toward it';

CREATE OR REPLACE VIEW retention_values AS
SELECT r.compound_id, c.name, p.name AS phase, p.family, r.ri, r.sd AS ri_sd, r.n,
       r.temperature_c, r.dose_ug, s.name AS source, r.run, r.reported_name, r.note,
       r.observation_id
FROM retention r
JOIN compound c USING (compound_id)
JOIN phase p USING (phase_id)
JOIN source s USING (source_id)
WHERE r.basis = 'measured';
COMMENT ON VIEW retention_values IS 'Every measured retention index';
COMMENT ON COLUMN retention_values.compound_id IS 'The compound';
COMMENT ON COLUMN retention_values.name IS 'Its name';
COMMENT ON COLUMN retention_values.phase IS 'The stationary phase';
COMMENT ON COLUMN retention_values.family IS 'The family of the phase';
COMMENT ON COLUMN retention_values.ri IS 'Retention index';
COMMENT ON COLUMN retention_values.ri_sd IS 'Standard deviation, where the source states one';
COMMENT ON COLUMN retention_values.n IS 'How many measurements the row stands for';
COMMENT ON COLUMN retention_values.temperature_c IS 'Column temperature; null if programmed or not stated';
COMMENT ON COLUMN retention_values.dose_ug IS 'Mass on the column';
COMMENT ON COLUMN retention_values.source IS 'Who measured or compiled it';
COMMENT ON COLUMN retention_values.run IS 'The sample, for a value from an identified run';
COMMENT ON COLUMN retention_values.reported_name IS 'What the source called the compound';
COMMENT ON COLUMN retention_values.note IS 'Erratum or remark';
COMMENT ON COLUMN retention_values.observation_id IS 'Identifier of the value';

CREATE OR REPLACE VIEW retention_consensus AS
SELECT i.compound_id, c.name, i.family, i.ri, i.sd, i.n, i.basis
FROM (
    SELECT compound_id, family, ri, sd, n, 'measured' AS basis FROM measured_index
    UNION ALL
    SELECT compound_id, family, ri, sd, n, basis FROM derived_index
) i JOIN compound c USING (compound_id);
COMMENT ON VIEW retention_consensus IS 'The best index for each compound and family';
COMMENT ON COLUMN retention_consensus.compound_id IS 'The compound';
COMMENT ON COLUMN retention_consensus.name IS 'Its name';
COMMENT ON COLUMN retention_consensus.family IS 'The family of phases';
COMMENT ON COLUMN retention_consensus.ri IS 'Retention index';
COMMENT ON COLUMN retention_consensus.sd IS 'Expected scatter of a new laboratory''s value about it';
COMMENT ON COLUMN retention_consensus.n IS 'Measurements behind it; 0 for an estimate';
COMMENT ON COLUMN retention_consensus.basis IS 'measured, converted from another family, or estimated';

CREATE OR REPLACE VIEW property_values AS
SELECT v.compound_id, c.name, v.quantity, v.value, v.sd, v.n, v.basis, s.name AS source, v.note,
       v.observation_id
FROM (
    SELECT *, 'tb_k' AS quantity, tb_k AS value FROM boiling_point
    UNION ALL BY NAME SELECT *, 'mw' AS quantity, mw AS value FROM molar_mass
    UNION ALL BY NAME SELECT * FROM partition_value
    UNION ALL BY NAME SELECT * FROM sensitivity
) v
JOIN compound c USING (compound_id)
JOIN source s USING (source_id);
COMMENT ON VIEW property_values IS 'Every observation that is not a retention index';
COMMENT ON COLUMN property_values.compound_id IS 'The compound';
COMMENT ON COLUMN property_values.name IS 'Its name';
COMMENT ON COLUMN property_values.quantity IS 'tb_k, mw, delta_partition, kc, k_ratio, j_tcd, j_fid or rrf';
COMMENT ON COLUMN property_values.value IS 'The value';
COMMENT ON COLUMN property_values.sd IS 'Standard deviation, where the source states one';
COMMENT ON COLUMN property_values.n IS 'How many measurements the row stands for';
COMMENT ON COLUMN property_values.basis IS 'measured or estimated';
COMMENT ON COLUMN property_values.source IS 'Who measured or compiled it';
COMMENT ON COLUMN property_values.note IS 'Erratum or remark';
COMMENT ON COLUMN property_values.observation_id IS 'Identifier of the value';

CREATE OR REPLACE VIEW observation AS
SELECT 'retention' AS place, compound_id, source_id, batch_id FROM retention
UNION ALL SELECT 'boiling_point', compound_id, source_id, batch_id FROM boiling_point
UNION ALL SELECT 'molar_mass', compound_id, source_id, batch_id FROM molar_mass
UNION ALL SELECT 'partition_value', compound_id, source_id, batch_id FROM partition_value
UNION ALL SELECT 'sensitivity', compound_id, source_id, batch_id FROM sensitivity
UNION ALL SELECT 'temperature_fit', compound_id, source_id, batch_id FROM temperature_fit;
COMMENT ON VIEW observation IS 'Where each observation of any kind belongs';
COMMENT ON COLUMN observation.place IS 'The table that holds it';
COMMENT ON COLUMN observation.compound_id IS 'The compound';
COMMENT ON COLUMN observation.source_id IS 'Who measured it';
COMMENT ON COLUMN observation.batch_id IS 'The import that added it';

CREATE OR REPLACE VIEW correlations AS
SELECT v.name, v.version, a.name IS NOT NULL AS active, v.n, v.rmse, v.fitted_at,
       v.r, v.cv_rmse, v.form, v.source
FROM correlation_version v
LEFT JOIN correlation_active a ON a.name = v.name AND a.version = v.version;
COMMENT ON VIEW correlations IS 'Every version of every correlation';
COMMENT ON COLUMN correlations.name IS 'The correlation';
COMMENT ON COLUMN correlations.version IS 'Counts from 1; 1 is the published one, where there is one';
COMMENT ON COLUMN correlations.active IS 'Whether analyses use this version';
COMMENT ON COLUMN correlations.n IS 'Points fitted';
COMMENT ON COLUMN correlations.rmse IS 'Residual error';
COMMENT ON COLUMN correlations.fitted_at IS 'When it entered the bank, UTC';
COMMENT ON COLUMN correlations.r IS 'Correlation coefficient';
COMMENT ON COLUMN correlations.cv_rmse IS 'Cross-validated error';
COMMENT ON COLUMN correlations.form IS 'The equation that takes its coefficients';
COMMENT ON COLUMN correlations.source IS 'The publication or the data behind it';

CREATE OR REPLACE MACRO phase_key(name) AS regexp_replace(lower(name), '[^\pL\pN]', '', 'g');
COMMENT ON MACRO phase_key IS 'A phase name in lower case, letters and digits only';

-- The arguments are renamed at once, where no column of the bank can capture a caller's column.
-- The small margin keeps a value that lies exactly on the window's edge inside it.
CREATE OR REPLACE MACRO candidates(ri, phase, tolerance := 10) AS TABLE
WITH asked AS (
    SELECT ri::DOUBLE AS asked_ri, phase::VARCHAR AS asked_phase, tolerance + 1e-9 AS reach
), placed AS (
    SELECT asked_ri, reach, coalesce(
        p.family,
        error('unknown phase ' || coalesce(asked_phase, 'NULL') || ': the view phases lists them')
    ) AS asked_family
    FROM asked
    LEFT JOIN phase_alias a ON a.alias_key = phase_key(asked_phase)
    LEFT JOIN main.phase p ON p.phase_id = a.phase_id
), nearest AS (
    SELECT v.compound_id, v.name, asked_ri,
           first(v.ri ORDER BY abs(v.ri - asked_ri), v.ri) AS reference
    FROM placed
    JOIN family_members m ON m.family = asked_family
    JOIN retention_values v ON v.family = m.member
    WHERE abs(v.ri - asked_ri) <= reach
    GROUP BY ALL
)
SELECT compound_id, name, reference AS "ri", asked_ri - reference AS difference
FROM nearest ORDER BY abs(difference), compound_id;
COMMENT ON MACRO TABLE candidates IS 'Compounds with a measured index within the tolerance: the nearest such value, and the asked index less it';
