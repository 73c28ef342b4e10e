-- A value that a file repeats is stored as often as it stands there, less the times that an
-- earlier import brought it from the same source. So a table that has grown adds its new rows only.
INSERT INTO {table} BY NAME
SELECT *, $batch_id AS batch_id FROM (
    SELECT {columns} FROM offered
    EXCEPT ALL
    SELECT {columns} FROM {table}
    WHERE batch_id <> $batch_id AND source_id IN (SELECT source_id FROM offered)
) ORDER BY ALL
