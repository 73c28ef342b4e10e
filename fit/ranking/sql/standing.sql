-- What is known of each compound that may be a candidate, beside its reference index.
SELECT c.compound_id, a.centre, a.votes, a.squares, a.freedom,
       coalesce(f.mentions, 0) AS mentions, coalesce(f.reported, 0) AS reported,
       coalesce(p.tb_n, 0) AS handbooks,
       CASE WHEN f.mentions IS NULL
            THEN coalesce(NOT regexp_full_match(c.formula, 'C\d*H\d*(O\d*)?'), false)
            ELSE false END AS hetero,
       c.compound_id IN (
           SELECT compound_id FROM compound_structure WHERE functional_class = 'n-alkane'
       ) AS alkane
FROM compound c
LEFT JOIN (FROM aligned_index WHERE family = $family) a USING (compound_id)
LEFT JOIN compound_frequency f USING (compound_id)
LEFT JOIN compound_property p USING (compound_id)
