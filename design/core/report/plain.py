from typing import Any

Json = dict[str, Any]


def plain(value: Any) -> Any:
    return [plain(each) for each in value] if isinstance(value, tuple) else value
