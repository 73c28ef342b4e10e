-- A short list of indices that cites no publication is presumably the laboratory's own.
SELECT r.*, r.size <= $largest AND s.citation IS NULL AND s.licence IS NULL
            AND NOT regexp_matches(s.name, '10\.\d{4,}/|^PMC\d|^https?:', 'i') AS is_own
FROM report r JOIN source s USING (source_id)
