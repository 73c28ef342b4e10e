-- A name is near if few edits lead to it, or if it is the asked one with a locant or letter before it.
WITH scored AS (
    SELECT compound_id, greatest(
        1 - damerau_levenshtein(n.name_key, a.name_key) / greatest(strlen(n.name_key), strlen(a.name_key)),
        CASE WHEN regexp_replace(n.name_key, '^(\w+:)?([\d,]+|[omp]|alpha|beta|gamma|delta)?', '') = a.name_key
             THEN 0.99 END
    ) AS similarity
    FROM compound_name n, asked a
    WHERE abs(strlen(n.name_key) - strlen(a.name_key)) <= 8
      AND (jaro_similarity(n.name_key, a.name_key) > 0.7 OR ends_with(n.name_key, a.name_key))
)
SELECT name
FROM scored JOIN compound USING (compound_id)
WHERE similarity >= $least
GROUP BY ALL
ORDER BY max(similarity) DESC, name
LIMIT $most
