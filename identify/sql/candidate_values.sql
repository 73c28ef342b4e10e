-- The measured indices behind the candidates.
SELECT compound_id, source_id, ri, n::BIGINT AS n
FROM retention SEMI JOIN wanted USING (compound_id)
WHERE basis = 'measured' AND phase_id IN (
    SELECT phase_id FROM phase JOIN family_members m ON m.member = phase.family
    WHERE m.family = $family
)
