-- Published curves, as rows of temperature_model.
SELECT compound_id, phase_id, dose_ug,
       CASE WHEN a = 0 THEN 'linear' ELSE 'quadratic' END AS model,
       a, b, c, 0 AS n, from_c, to_c, c_sd AS rmse, b_sd AS slope_sd
FROM temperature_fit
WHERE compound_id IN (SELECT compound_id FROM compound)
ORDER BY observation_id
