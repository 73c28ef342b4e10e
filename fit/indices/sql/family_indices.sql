SELECT compound_id, ri, sd, n, 'measured' AS basis FROM measured_index WHERE family = $family
UNION ALL
SELECT compound_id, ri, sd, n, basis FROM derived_index WHERE family = $family AND $stored
