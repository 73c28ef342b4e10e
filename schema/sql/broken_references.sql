-- Rows that point at something missing. No write commits while there are any.
WITH to_compound AS (
    SELECT place, compound_id FROM observation
    UNION ALL SELECT 'sensitivity', reference_id FROM sensitivity WHERE reference_id IS NOT NULL
    UNION ALL SELECT 'compound_name', compound_id FROM compound_name
    UNION ALL SELECT 'compound_claim', compound_id FROM compound_claim
    UNION ALL SELECT 'compound_merge', compound_id FROM compound_merge
    UNION ALL SELECT 'compound_property', compound_id FROM compound_property
    UNION ALL SELECT 'measured_index', compound_id FROM measured_index
    UNION ALL SELECT 'derived_index', compound_id FROM derived_index
    UNION ALL SELECT 'compound_structure', compound_id FROM compound_structure
    UNION ALL SELECT 'temperature_model', compound_id FROM temperature_model
), to_batch AS (
    SELECT place, batch_id FROM observation
    UNION ALL SELECT 'compound', batch_id FROM compound
    UNION ALL SELECT 'compound_name', batch_id FROM compound_name
    UNION ALL SELECT 'compound_claim', batch_id FROM compound_claim
), to_phase AS (
    SELECT 'retention' AS place, phase_id FROM retention
    UNION ALL SELECT 'temperature_fit', phase_id FROM temperature_fit
    UNION ALL SELECT 'phase_alias', phase_id FROM phase_alias
), broken AS (
    SELECT place, 'compound' AS missing FROM to_compound ANTI JOIN compound USING (compound_id)
    UNION ALL SELECT place, 'source' FROM observation ANTI JOIN source USING (source_id)
    UNION ALL SELECT place, 'batch' FROM to_batch ANTI JOIN batch USING (batch_id)
    UNION ALL SELECT place, 'phase' FROM to_phase ANTI JOIN phase USING (phase_id)
    UNION ALL SELECT 'phase', 'family' FROM phase ANTI JOIN family USING (family)
    UNION ALL SELECT 'correlation_active', 'correlation_version'
        FROM correlation_active ANTI JOIN correlation_version USING (name, version)
)
SELECT place, missing, count(*) AS n FROM broken GROUP BY ALL ORDER BY ALL
