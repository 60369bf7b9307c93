"""Input that the engine refuses, with the field at fault."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Problem:
    field: str
    text: str

    def __str__(self) -> str:
        return f"{self.field}: {self.text}" if self.field else self.text


class InputError(ValueError):
    """The truss cannot be designed as described. `problems` names each field and cause."""

    def __init__(self, *problems: Problem) -> None:
        super().__init__(*problems)
        self.problems = problems

    def __str__(self) -> str:
        return "; ".join(map(str, self.problems))


def refusal(field: str, text: str) -> InputError:
    return InputError(Problem(field, text))


def quoted(value: object) -> str:
    """A user's value, short enough and plain enough for a one-line message."""
    if isinstance(value, list | tuple | dict):
        return "an object" if isinstance(value, dict) else "a list"
    text = repr(value)
    return text if len(text) <= 40 else f"{text[:37]}..."
