SELECT p.family, p.name AS phase,
       (SELECT count(*) FROM retention r WHERE r.phase_id = p.phase_id) AS "values",
       string_agg(a.alias, ', ' ORDER BY a.alias_key) FILTER (a.alias <> p.name) AS aliases
FROM phase p JOIN phase_alias a USING (phase_id)
GROUP BY p.family, p.name, p.phase_id ORDER BY p.family, p.name
