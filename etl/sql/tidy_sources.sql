DELETE FROM source WHERE source_id NOT IN (SELECT source_id FROM observation);
DELETE FROM batch WHERE batch_id NOT IN (
    SELECT batch_id FROM observation
    UNION SELECT batch_id FROM compound
    UNION SELECT batch_id FROM compound_name
    UNION SELECT batch_id FROM compound_claim
);
