"""Good input, damaged at random. A parser gives a value that can be stored or its own refusal, and never hangs."""

import io
import json
import math
import random
import re
import signal
import zipfile
from collections import Counter
from contextlib import contextmanager
from dataclasses import asdict

import pytest

from design.core.lumber import parse_lumber
from design.core.units import parse_length, parse_pitch
from design.schedule.columns import HEADERS
from design.schedule.reading import read_schedule
from design.sheets import SheetError
from design.sheets.limits import LONGEST_CELL
from tests.schedules.workbooks import workbook
from tests.security.fuzzing import DEPTH, SEED

LENGTHS = ["7620", "7.62 m", "25-0-0", "24-11-15", "25' 6 1/2\"", "3½ in", "2,5 m", "1e3 mm", "12 ft-3/4", "-6''"]
PITCHES = ["8/12", "8:12", "33.7 deg", "4 1/2 in 12", "30°"]
LUMBER = ["2x4 SPF No.2", "38x140 D.Fir-L SS", "2×6 SPF 1650Fb-1.5E MSR", "4x2 Hem-Fir #1", "2x8 SPF M-14"]
PIECES = [
    *"0/-.,;:'\"x #=+e\t\n\r\0\x1a(){}[]\\²½٣İ\u202e\ufeff\uffff😀",
    "/0",
    "1e999",
    "nan",
    "inf",
    "9" * 40,
    "9" * 400,
]
PIECES += ["9" * 5000, "\\ud800", "\\u0000", " at ", "%", "1e-999", "null", "[]", "{}"]
ROWS = [
    ["Mark", "Qty", "Type", "Span", "Pitch", "Overhang (mm)", "Top chord", "Ground snow", "Rain", "Carries", "More"],
    ["T1", 4, "common", "24-6-8", "6/12", 305, LUMBER[0], "50 psf", 0.4, "", '{"service": "wet", "plies": 2}'],
    ["G1", 1, "mono", "3.6 m", "18 deg", 0, LUMBER[1], 2.4, 0.4, '"T1" right at 610 + 1220; T1 left on top at 2 m', ""],
]


@contextmanager
def not_hanging():
    """By the processor's time, so that a busy machine does not matter. An ordinary input takes milliseconds."""

    def hung(*_):
        pytest.fail("The parser hangs.")

    before = signal.signal(signal.SIGVTALRM, hung)
    signal.setitimer(signal.ITIMER_VIRTUAL, 5)
    try:
        yield
    finally:
        signal.setitimer(signal.ITIMER_VIRTUAL, 0)
        signal.signal(signal.SIGVTALRM, before)


def damaged(chance, text):
    for _ in range(chance.randint(1, 3)):
        start = chance.randint(0, len(text))
        end = start + chance.choice([0, 0, 1, 3])
        repeated = text[start : start + 3] * chance.choice([2, 9, 2000])
        text = text[:start] + chance.choice(["", repeated, *chance.sample(PIECES, 4)]) + text[end:]
    return text


def as_csv(rows, delimiter=","):
    return "\n".join(delimiter.join('"{}"'.format(str(cell).replace('"', '""')) for cell in row) for row in rows)


def outcome_of(data):
    try:
        with not_hanging():
            schedule = read_schedule(data, "The file")
    except SheetError as error:
        told, outcome = [str(error)], "refused"
    except BaseException as error:
        error.add_note(ascii(data)[:1000])
        raise
    else:
        told, outcome = asdict(schedule), "faults" if schedule.faults else "read"
    stored = json.dumps(told, ensure_ascii=False, allow_nan=False).encode()
    assert b"\\u0000" not in stored.replace(b"\\\\", b""), data
    return outcome


@pytest.mark.parametrize(
    ("parse", "samples"), [(parse_length, LENGTHS), (parse_pitch, PITCHES), (parse_lumber, LUMBER)]
)
def test_a_typed_value_is_read_or_refused_in_our_own_words(parse, samples):
    chance, outcomes = random.Random(SEED), Counter()
    for _ in range(1500 * DEPTH):
        text = damaged(chance, chance.choice(samples))
        try:
            with not_hanging():
                value = parse(text)
        except ValueError as error:
            # These are Python's words, not ours.
            assert not re.search("could not convert|invalid literal|Exceeds the limit|math domain", str(error)), text
            assert len(str(error).encode()) < 1000
            outcomes["refused"] += 1
        else:
            assert math.isfinite(value.d if parse is parse_lumber else value), text
            outcomes["read"] += 1
    assert min(outcomes["read"], outcomes["refused"]) > 50


def test_a_schedule_with_damaged_cells_or_bytes_is_read_or_refused():
    chance, outcomes = random.Random(SEED), Counter()
    assert outcome_of(as_csv(ROWS)) == "read"
    for _ in range(100 * DEPTH):
        rows = [list(row) for row in ROWS]
        row, column = chance.choice(rows), chance.randrange(len(ROWS[0]))
        row[column] = damaged(chance, str(row[column]))
        rows[0][5] = chance.choice([rows[0][5], *chance.sample(sorted(HEADERS), 1)])
        text, encoding = as_csv(rows, chance.choice(",;\t")), chance.choice(["utf-8", "utf-16", "utf-16-be", "cp1252"])
        outcomes[outcome_of(text.encode(encoding, "replace"))] += 1
        data = bytearray(damaged(chance, as_csv(ROWS)).encode(encoding, "replace"))
        data[chance.randrange(len(data))] = chance.randrange(256)
        outcomes[outcome_of(bytes(data))] += 1
    assert set(outcomes) == {"read", "faults", "refused"}


def test_a_damaged_workbook_is_read_or_refused():
    chance, outcomes, book = random.Random(SEED), Counter(), zipfile.ZipFile(io.BytesIO(workbook(ROWS)))
    parts = {name: book.read(name).decode() for name in book.namelist()}
    for _ in range(30 * DEPTH):
        name = chance.choice([name for name in parts if re.search("sheet1|Strings|workbook|styles", name)])
        # Between the marks, so that it is still XML and gets past the XML parser.
        value = chance.choice(list(re.finditer(r'(?<==")[^":]*|(?<=>)[^<]+', parts[name])))
        changed = parts[name][: value.start()] + damaged(chance, value[0]) + parts[name][value.end() :]
        with zipfile.ZipFile(saved := io.BytesIO(), "w") as archive:
            for part, content in (parts | {name: changed}).items():
                archive.writestr(part, content)
        outcomes[outcome_of(saved.getvalue())] += 1
    assert outcomes["read"] and outcomes["refused"]


@pytest.mark.parametrize("run", ["1", " ", "(", "'", ";'", "1 ", "a at 1+", '"\\'])
def test_the_longest_cell_of_one_thing_over_and_over_does_not_hang(run):
    cell = "a" + run * (LONGEST_CELL // len(run) - 2) + "!"
    for rows in ([ROWS[0], [cell] * len(ROWS[0])], [[*ROWS[0], cell], ROWS[1]]):
        assert outcome_of(as_csv(rows))


@pytest.mark.parametrize("escape", ["\\ud800", "\\u0000"])
def test_a_cell_cannot_spell_what_a_database_refuses(escape):
    for carries, more in ((f'"{escape}" at 600', ""), ("", f'{{"plate_series": "{escape}"}}')):
        assert outcome_of(as_csv([ROWS[0], [*ROWS[1][:-2], carries, more]])) == "faults"


@pytest.mark.parametrize("title", ["Qty", "Overhang", "Overhang (mm)", "Ground snow (kPa)", "Plies"])
def test_a_number_too_large_to_store_is_its_cells_fault(title):
    (fault,) = read_schedule(f"Mark,Span,Pitch,{title}\nT1,6 m,6/12,1e999", "The file").faults[:1]
    assert (title.split()[0] in fault.column, "ordinary size" in fault.text) == (True, True)
