-- A value drags the deviation up with it when it has few others beside it. So the yardstick is
-- no wider than that of a single value, and both of two values that disagree are listed.
WITH single AS (
    SELECT f.family, t.value * sqrt(2) AS sd
    FROM family f JOIN correlation_term t ON t.term = if(f.nonpolar, 'sd_nonpolar', 'sd_polar')
    JOIN correlation_active a ON a.name = t.name AND a.version = t.version
    WHERE t.name = 'consensus' AND t.kind = 'coefficient'
), index_off AS (
    SELECT 'index outlier' AS problem, v.compound_id, v.name, v.source,
           abs(v.ri - m.ri) / least(m.sd, single.sd) AS deviations,
           format('{:g} on {}; the consensus of {} values is {:.1f}', v.ri, v.phase, m.n, m.ri)
               AS detail
    FROM retention_values v
    JOIN measured_index m USING (compound_id, family)
    JOIN single USING (family)
    WHERE abs(v.ri - m.ri) > 10  -- within the usual window, however tight the other values are
), boiling_off AS (  -- the handbook's own disagreements show in compounds.tb_sd
    SELECT 'boiling point outlier', b.compound_id, c.name, s.name,
           abs(b.tb_k - c.tb_k) / 2.5 AS deviations,
           format('{:.1f} K; the consensus is {:.1f} K', b.tb_k, c.tb_k)
    FROM boiling_point b
    JOIN compounds c USING (compound_id) JOIN source s USING (source_id) JOIN batch USING (batch_id)
    WHERE batch.kind <> 'seed' AND b.basis = 'measured'
), mass_off AS (
    SELECT 'mass outlier', m.compound_id, c.name, s.name, abs(m.mw - c.mw) / 0.25 AS deviations,
           format('{:g} g/mol; the bank has {:.2f}', m.mw, c.mw)
    FROM molar_mass m JOIN compounds c USING (compound_id) JOIN source s USING (source_id)
    WHERE m.basis = 'measured'
)
SELECT * EXCLUDE deviations
FROM (FROM index_off UNION ALL FROM boiling_off UNION ALL FROM mass_off)
WHERE deviations > $k_sd
ORDER BY problem, deviations DESC, name, source, detail
