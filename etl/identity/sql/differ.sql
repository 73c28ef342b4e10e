-- Whether two compounds have known structures that cannot be one compound: other bonds, or two
-- stated configurations. A structure without stereochemistry can be any of its stereoisomers.
SELECT a.structure_key <> b.structure_key AND (
    left(a.structure_key, 14) <> left(b.structure_key, 14)
    OR NOT contains(a.structure_key || b.structure_key, 'UHFFFAOYSA')
)
FROM compound a, compound b
WHERE a.compound_id = $keep AND b.compound_id = $other
