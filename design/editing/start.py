"""A definition made ready for drawing on."""

from collections.abc import Mapping
from typing import Any

from ..core.spec import Spec, parse_spec

_IN_FULL = ("bearings", "splices", "heels", "plies", "pins")
_LEAN = ("point_loads", "line_loads")


def drawable(definition: Mapping[str, Any], truss_file: Mapping[str, Any], drawn: Mapping[str, Any]) -> dict[str, Any]:
    """With a result's `as_drawn` merged in, and what the editor changes in plain numbers. The rest stays as typed."""
    spec = parse_spec(truss_file)
    plain = spec.to_dict() | _lean(spec)
    given = {key: value for key, value in definition.items() if value is not None}
    keys = (*_IN_FULL, *_LEAN, *(["shape"] if spec.shape.type == "custom" else []))
    own = {key: plain[key] for key in keys if given.get(key)}
    # Loads that the truss file adds after the definition's own are not the designer's to edit.
    own |= {key: own[key][: len(given[key])] for key in _LEAN if key in own}
    return given | own | dict(drawn)


def _lean(spec: Spec) -> dict[str, Any]:
    return spec.model_dump(mode="json", by_alias=True, include=set(_LEAN), exclude_defaults=True, warnings=False)
