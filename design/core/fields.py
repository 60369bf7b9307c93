"""Building blocks of the truss file: bounded quantities, and objects that refuse unknown keys."""

import difflib
import math
import re
import unicodedata
from collections.abc import Callable, Iterable, Mapping
from typing import Any, TypeVar

from pydantic import BaseModel, ConfigDict, PlainValidator, ValidationError, model_validator

from .errors import InputError, Problem, quoted, refusal
from .units import parse_force, parse_length, parse_number, parse_pitch, parse_pressure

Parser = Callable[[object], float]


class Section(BaseModel):
    model_config = ConfigDict(frozen=True, extra="forbid")

    @model_validator(mode="before")
    @classmethod
    def _known_keys(cls, data: object) -> object:
        if not isinstance(data, Mapping):
            raise ValueError(f"must be an object, not {quoted(data)}")
        known = [field.alias or name for name, field in cls.model_fields.items()]
        if unknown := [str(key) for key in data if key not in known]:
            raise InputError(*(Problem(_key(key), f"unknown key; {suggestion(key, known)}") for key in unknown[:5]))
        return {key: value for key, value in data.items() if value is not None}


Model = TypeVar("Model", bound=Section)


def parsed(model: type[Model], value: object) -> Model:
    """Raises InputError, with the first few problems."""
    try:
        return model.model_validate(value)
    except ValidationError as error:
        raise InputError(*problems_of(error)[:10]) from None


def _key(key: str) -> str:
    return key if re.fullmatch(r"[\w -]{1,40}", key) else quoted(key)


def suggestion(word: str, known: Iterable[str]) -> str:
    words, typed = {each.lower(): each for each in known}, word[:40].lower()
    nearest = difflib.get_close_matches(typed, words, n=1) or [each for each in words if typed and typed in each]
    return f"did you mean {words[nearest[0]]!r}?" if nearest else f"use one of {', '.join(words.values())}"


def bounded(parse: Parser, low: float, high: float, unit: str) -> Parser:
    def read(value: object) -> float:
        number = parse(value)
        if number < 0 <= low:
            raise ValueError("cannot be negative")
        if not low <= number <= high:
            raise ValueError(f"must be from {low:g} to {high:g}{unit}, not {number:g}{unit}")
        return number

    return read


def length(low: float, high: float) -> Parser:
    return bounded(parse_length, low, high, " mm")


def pressure(high: float) -> PlainValidator:
    return PlainValidator(bounded(parse_pressure, 0, high, " kPa"))


def force(most: float) -> PlainValidator:
    return PlainValidator(bounded(parse_force, -most, most, " N"))


def number(low: float, high: float, unit: str = "") -> PlainValidator:
    """Text may end in the unit."""
    suffix = re.compile(f"{re.escape(unit.strip())}$", re.IGNORECASE)

    def read(value: object) -> float:
        return parse_number(suffix.sub("", value.strip()) if isinstance(value, str) else value)

    return PlainValidator(bounded(read, low, high, unit))


def parse_money(value: object) -> float:
    return parse_number(value.strip().strip("$") if isinstance(value, str) else value)


def line(value: object, longest: int) -> str:
    """Text for a drawing: one short line that is not blank."""
    if isinstance(value, bool) or not isinstance(value, str | int):
        raise ValueError("must be text")
    words = unicodedata.normalize("NFC", " ".join(str(value).split()))
    if len(words) > longest or not words.isprintable():
        raise ValueError(f"must be at most {longest} printable characters")
    if not any(map(str.isalnum, words)):
        raise ValueError("needs a letter or a digit")
    return words


def text(longest: int) -> PlainValidator:
    return PlainValidator(lambda value: line(value, longest))


def no_repeats(path: str, names: Iterable[str], spelling: Callable[[str], str] = str) -> None:
    """`path` has {} for the index. Names with one `spelling` count as the same."""
    seen = set()
    for index, name in enumerate(names):
        if (key := spelling(name)) in seen:
            raise refusal(path.format(index), f"{quoted(name)} is listed twice")
        seen.add(key)


def whole(low: int, high: int) -> PlainValidator:
    def read(value: object) -> int:
        number = parse_number(value)
        if number < 0 <= low:
            raise ValueError("cannot be negative")
        if not low <= number <= high or not number.is_integer():
            raise ValueError(f"must be {low}" if low == high else f"must be a whole number from {low} to {high}")
        return int(number)

    return PlainValidator(read)


def pitch_degrees(value: object) -> float:
    """Kept in degrees, the file's own plain unit, so that a normalised file reads back the same."""
    slope = parse_pitch(value)
    if not 0.25 - 1e-9 <= slope * 12 <= 24 + 1e-9:
        raise ValueError(f"must be from 0.25/12 to 24/12, not {slope * 12:.3g}/12")
    return round(math.degrees(math.atan(slope)), 11)


def both_ends(parse: Parser, *, right: float | None = None) -> PlainValidator:
    """`[left, right]`, or one value: for both ends, unless the right end has its own default."""

    def read(value: object) -> tuple[float, float]:
        if not isinstance(value, list | tuple):
            return parse(value), parse(value) if right is None else right
        if len(value) != 2:
            raise ValueError("must be one value or [left, right]")
        return parse(value[0]), parse(value[1])

    return PlainValidator(read)


def choose(value: object, words: Iterable[str]) -> str:
    """One of `words`, whatever its case, spaces and hyphens."""
    spellings = {re.sub(r"[\s_-]", "", word.lower()): word for word in words}
    if isinstance(value, str) and (word := spellings.get(re.sub(r"[\s_-]", "", value.lower()))):
        return word
    raise ValueError(f"unknown value {quoted(value)}; {suggestion(str(value)[:40], spellings.values())}")


def one_of(*words: str) -> PlainValidator:
    return PlainValidator(lambda value: choose(value, words))


def problems_of(error: ValidationError) -> list[Problem]:
    problems = []
    details = error.errors(include_url=False)
    parents = {detail["loc"][:depth] for detail in details for depth in range(len(detail["loc"]))}
    for detail in details:
        # pydantic counts only the items that it could read.
        if detail["type"] == "too_short" and detail["loc"] in parents:
            continue
        path = "".join(f"[{part}]" if isinstance(part, int) else f".{part}" for part in detail["loc"])
        context: dict[str, Any] = detail.get("ctx", {})
        cause = context.get("error")
        if isinstance(cause, InputError):
            problems += [Problem(_joined(path, inner.field), inner.text) for inner in cause.problems]
        else:
            problems.append(Problem(path.lstrip("."), str(cause or _plain(detail["type"], detail["msg"], context))))
    return problems


def _joined(path: str, field: str) -> str:
    return (path + ("" if field[:1] in ("", "[") else ".") + field).lstrip(".")


def _plain(kind: str, message: str, context: Mapping[str, Any]) -> str:
    if kind == "missing":
        return "is required"
    if kind == "tuple_type":
        return "must be a list"
    if kind == "too_long":
        return f"takes at most {context['max_length']} items"
    if kind == "too_short":
        return f"needs at least {context['min_length']} item{'s' * (context['min_length'] > 1)}"
    return re.sub(r"^(Input|String) should", "must", message)
