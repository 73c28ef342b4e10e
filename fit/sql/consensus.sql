INSERT INTO measured_index BY NAME
WITH defined AS (  -- the n-alkanes, whose indices no measurement can move
    SELECT compound_id, family, min(ri) AS exact FROM vote
    WHERE source_id = (SELECT source_id FROM source WHERE name = $definition) GROUP BY ALL
), counted AS (
    -- Weights are in tenths, so that their sums are exact and ties do not depend on row order.
    SELECT v.compound_id, m.family, v.source_id, v.ri - coalesce(o.shift, 0) AS ri,
           v.sd, v.n, v.voices,
           v.family = 'nonpolar' OR m.family = 'nonpolar' AS unspecified,
           v.voices::BIGINT * CASE
               WHEN v.family = m.family OR v.family IN ('methyl', 'phenyl5') THEN 10
               WHEN v.family = 'nonpolar' THEN 5
               ELSE 1
           END AS weight
    FROM vote v
    JOIN family_members m ON m.member = v.family
    LEFT JOIN source_offset o ON o.source_id = v.source_id AND o.family = v.family
    WHERE v.family = m.family
       OR v.source_id IS DISTINCT FROM (SELECT source_id FROM source WHERE name = $definition)
), placed AS (
    SELECT c.*, coalesce(exact, centre) AS centre, exact IS NOT NULL AS is_exact,
           if(f.nonpolar, $sd_nonpolar, $sd_polar) AS prior
    FROM counted c
    JOIN weighted_medians('counted') USING (compound_id, family)
    LEFT JOIN defined USING (compound_id, family)
    JOIN family f USING (family)
), capped AS (  -- an outlier counts as three deviations, no more
    SELECT compound_id, family, 3 * greatest(min(prior), 1.4826 * mad(ri)) AS cap
    FROM placed GROUP BY ALL
), summed AS (
    SELECT compound_id, family, min(centre) AS centre, bool_or(is_exact) AS is_exact,
           sum(n) AS n, count(DISTINCT source_id) AS n_sources, sum(voices) AS k,
           min(prior) ** 2 + $sd_unspecified ** 2 * sum(weight * unspecified::INTEGER) / sum(weight)
               AS prior_variance,
           sum(voices * least(abs(ri - placed.centre), cap) ** 2
               + (voices - 1) * coalesce(sd, prior) ** 2) AS squares
    FROM placed JOIN capped USING (compound_id, family) GROUP BY compound_id, family
)
-- The prior stands for `prior_weight` earlier values; 1/k is the error of the centre itself.
SELECT compound_id, family, round(centre, 6) AS ri, least(n, 2e9) AS n, n_sources,
       round(greatest(1, sqrt(
           (if(is_exact, 0, $prior_weight * prior_variance) + squares)
           / ($prior_weight + k - 1) * (1 + 1 / k)
       )), 6) AS sd
FROM summed ORDER BY family, centre, compound_id
