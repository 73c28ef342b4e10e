SELECT compound_id, phase_id, dose_ug, temperature_c, ri
FROM retention
WHERE basis = 'measured' AND temperature_c > -273 AND dose_ug IS NOT NULL
ORDER BY compound_id, phase_id, dose_ug, temperature_c, observation_id
