"""The functions, tests and citations in the source, found without running it."""

import ast
import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path
from typing import NamedTuple

from .register import ANSI, TPIC_1996, TPIC_2019

ROOT = Path(__file__).parents[2]
ENGINE, DRAWINGS = ("design/core", "qc/rules"), "design/drawings"
# Their bare clauses are not TPIC 2019's. Elsewhere that is shown by cite() or by the 1996 MARK.
OWN_STANDARD = {"design/core/us_values/": ANSI, "design/core/plate_tests_1996.py": TPIC_1996}
SPELLED_OUT = {"ANSI/TPI 1 ": ANSI, " (1996)": TPIC_1996}

_CLAUSE = r"(?:(?:[3-9]|[A-H])(?:\.\d+)+\.?(?:\(\w+\))*|Appendix\s[A-H])"
_WHOLE = re.compile(rf"(?:Table )?({_CLAUSE}(?:, {_CLAUSE})*)")
_BRACKETED = re.compile(rf"\[({_CLAUSE})\]")


class Citation(NamedTuple):
    standard: str
    clause: str
    path: str
    check: str = ""  # its name, if a check record cites the clause


@dataclass
class Source:
    functions: dict[str, list[str]] = field(default_factory=dict)  # the paths that define each name
    tests: dict[str, list[str]] = field(default_factory=dict)
    citations: list[Citation] = field(default_factory=list)

    def add(self, path: str, text: str) -> None:
        if path.startswith("tests/"):
            for name in re.findall(r"^def test_(\w+)", text, re.MULTILINE):
                self.tests.setdefault(name, []).append(path)
            return
        tree = ast.parse(text)
        for name in _defined(tree):
            self.functions.setdefault(name, []).append(path)
        standard = next((each for start, each in OWN_STANDARD.items() if path.startswith(start)), TPIC_2019)
        self.citations += _cited(tree, standard, path)


def read_source() -> Source:
    source = Source()
    for folder in (*ENGINE, DRAWINGS, "tests"):
        for path in sorted((ROOT / folder).rglob("*.py")):
            source.add(path.relative_to(ROOT).as_posix(), path.read_text(encoding="utf-8"))
    return source


def paths_of(reference: str, known: dict[str, list[str]]) -> list[str]:
    module, _, name = reference.rpartition(":")
    endings = (f"/{module}.py", f"/test_{module}.py") if module else ""
    return [path for path in known.get(name, ()) if path.endswith(endings)]


def _defined(tree: ast.Module) -> Iterator[str]:
    for node in tree.body:
        if isinstance(node, ast.FunctionDef | ast.ClassDef):
            yield node.name
        if isinstance(node, ast.ClassDef):
            yield from (f"{node.name}.{each.name}" for each in node.body if isinstance(each, ast.FunctionDef))


def _cited(node: ast.AST, standard: str, path: str) -> Iterator[Citation]:
    """In the engine, every string that is a clause; anywhere, a clause in square brackets."""
    match node:
        case ast.Expr(ast.Constant()):  # a docstring
            return
        case ast.Call(ast.Name("Rule"), [ast.Constant(str(name)), ast.Constant(str(clause)), *_]):
            # 2019 has no 5.5, and the one rule that only the errata have cites theirs.
            yield Citation(TPIC_1996 if clause.startswith("5.5.") else standard, clause, path, name)
            return
        case ast.Dict([ast.Tuple([ast.Constant(), ast.Constant()]), *_]) if "/tpic1996/" in path:
            # An edition's table, from a check's name and 2019 clause to its own clause.
            for (name, _), (clause, _) in ast.literal_eval(node).items():
                yield Citation(TPIC_1996, clause, path, name)
            return
        case ast.Call(ast.Name("cite")):
            standard = ANSI
        case ast.JoinedStr([*_, ast.FormattedValue(ast.Name("MARK"))]):
            standard = TPIC_1996
        case ast.Constant(str(text)):
            for mark, other in SPELLED_OUT.items():
                if mark in text and _WHOLE.fullmatch(text.replace(mark, "")):
                    text, standard = text.replace(mark, ""), other
            whole = path.startswith(ENGINE) and _WHOLE.fullmatch(text)
            for clause in whole[1].split(", ") if whole else _BRACKETED.findall(text):
                number = clause if standard == TPIC_1996 else re.sub(r"Appendix\s", "", clause)
                yield Citation(standard, number, path)
    for child in ast.iter_child_nodes(node):
        yield from _cited(child, standard, path)
