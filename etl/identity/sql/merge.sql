UPDATE sensitivity SET reference_id = $keep WHERE reference_id = $other;
UPDATE compound_claim SET compound_id = $keep, merged_from = coalesce(merged_from, $other)
WHERE compound_id = $other;
INSERT INTO compound_merge (old_id, compound_id) VALUES ($other, $keep);
DELETE FROM compound WHERE compound_id = $other;
