"""What a bank holds, in a form that two banks can be compared by."""

_QUERIES = {
    "compounds": "SELECT * EXCLUDE compound_id FROM compounds",
    "names": "SELECT n.name_key, c.name FROM compound_name n JOIN compound c USING (compound_id)",
    "indices": "SELECT * EXCLUDE (compound_id, observation_id) FROM retention_values",
    "properties": "SELECT * EXCLUDE (compound_id, observation_id) FROM property_values",
    "consensus": "SELECT name, family, round(ri, 6), round(sd, 6), n, basis"
    " FROM retention_consensus",
    "sources": "SELECT * EXCLUDE source_id FROM source",
}


def contents(bank):
    """Sorted rows by topic, without the identifiers that depend on the order of imports."""
    with bank.read() as con:
        return {
            topic: con.execute(f"{query} ORDER BY ALL").fetchall()
            for topic, query in _QUERIES.items()
        }


def differences(first, second):
    """A few of the rows that only one of two `contents` has, by topic."""
    return {
        topic: sorted(set(first[topic]) ^ set(second[topic]), key=str)[:6]
        for topic in first
        if first[topic] != second[topic]
    }
