-- A source's steady offset on a family: its median distance from the other values, over at least
-- five compounds on which it could be outvoted, shrunk to nothing where it is within its error.
CREATE OR REPLACE TEMP TABLE source_offset AS
WITH contested AS (
    SELECT compound_id, family FROM vote GROUP BY ALL
    HAVING min(source_id) < max(source_id) AND sum(voices) >= 3
), compared AS (
    SELECT *, voices AS weight FROM vote SEMI JOIN contested USING (compound_id, family)
), distance AS (
    SELECT source_id, family, median(ri - centre) AS distance
    FROM compared JOIN weighted_medians('compared') USING (compound_id, family)
    GROUP BY source_id, family, compound_id
), steady AS (
    SELECT source_id, family, median(distance) AS shift,
           pi() / 2 * (1.4826 * mad(distance)) ** 2 / count(*) AS variance
    FROM distance GROUP BY ALL HAVING count(*) >= 5
)
SELECT source_id, family, shift - variance / shift AS shift
FROM steady WHERE shift ** 2 > 4 * variance;
