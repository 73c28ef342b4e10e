"""JSON: a list with one object a row, each naming the correlation versions behind it."""

import json
import math
from collections.abc import Mapping
from decimal import Decimal
from typing import Any

from ..core.rows import Rows


def json_bytes(table: Rows, versions: Mapping[str, int]) -> bytes:
    used = {"correlations": dict(sorted(versions.items()))} if versions else {}
    lines = (
        json.dumps(
            dict(zip(table.columns, map(_plain, row), strict=True)) | used,
            ensure_ascii=False,
            default=str,
        )
        for row in table.values
    )
    return ("[" + ",\n ".join(lines) + "]\n").encode()


def _plain(value: Any) -> Any:
    """JSON has no NaN, no infinity and no decimal type."""
    if isinstance(value, float | Decimal):
        return float(value) if math.isfinite(value) else None
    if isinstance(value, list | tuple):
        return [_plain(item) for item in value]
    if isinstance(value, dict):
        return {str(key): _plain(item) for key, item in value.items()}
    return value
