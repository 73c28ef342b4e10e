-- The measured indices behind the candidates, source by source.
SELECT compound_id, s.name AS source, s.citation, s.licence, ri_low, ri_high, n
FROM (
    SELECT compound_id, source_id, min(ri) AS ri_low, max(ri) AS ri_high, sum(n)::BIGINT AS n
    FROM retention SEMI JOIN wanted USING (compound_id)
    WHERE basis = 'measured' AND phase_id IN (
        SELECT phase_id FROM phase JOIN family_members m ON m.member = phase.family
        WHERE m.family = $family
    )
    GROUP BY ALL
) JOIN source s USING (source_id)
