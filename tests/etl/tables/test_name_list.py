import pytest

from chrombank.etl.tables.name_list import read_name_list


@pytest.mark.parametrize(
    "content",
    [
        "1,8-cineole\n\n# a remark\n66-25-1\n",
        'name\n"1,8-cineole"\n66-25-1\n',
        "name\n1,8-cineole\n66-25-1\n",
        "Compound;CAS\n1,8-cineole;\n;66-25-1\n",
    ],
)
def test_a_list_is_read_with_or_without_a_header(write, content):
    assert read_name_list(write("list.csv", content)) == ["1,8-cineole", "66-25-1"]
