-- Compounds without a reported index that are still more than a line of the handbook: the
-- n-alkanes, those with a detector or partition value, and those whose properties were imported.
SELECT compound_id FROM retention WHERE source_id IN (SELECT source_id FROM source WHERE name = $definition)
UNION SELECT compound_id FROM partition_value
UNION SELECT compound_id FROM sensitivity
UNION SELECT compound_id FROM temperature_fit
UNION SELECT compound_id FROM boiling_point JOIN batch USING (batch_id) WHERE kind <> 'seed'
UNION SELECT compound_id FROM molar_mass JOIN batch USING (batch_id) WHERE kind <> 'seed'
