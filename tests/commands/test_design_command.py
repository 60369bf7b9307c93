import json
import os
import subprocess

import pytest
from pypdf import PdfReader

from design.core import design_truss
from shop.site.command import main
from tests.plant import KINGPOST
from tests.samples import FINK, LOADS, OVERLOADED

TRUSS = {**FINK, "name": "Façade", "shape": {"type": "common", "span": '20’ 6½"', "pitch": "30°"}, "loads": LOADS}
TEXT = json.dumps(TRUSS, indent=2, ensure_ascii=False)


@pytest.fixture
def design(tmp_path, capsys, monkeypatch):
    monkeypatch.setenv("DJANGO_SETTINGS_MODULE", "tests.settings")

    def run(content, *options):
        file = tmp_path / "truss.json"
        file.write_bytes(content if isinstance(content, bytes) else json.dumps(content).encode())
        return main(["design", str(file), *map(str, options)]), *capsys.readouterr()

    return run


def test_json_is_the_engines_result_and_nothing_else(design):
    status, out, err = design(TRUSS, "--json")
    assert (status, err) == (0, "")
    assert json.loads(out) == json.loads(json.dumps(design_truss(TRUSS).to_dict()))


def test_the_summary_gives_the_verdict_and_lumber(design):
    status, out, _ = design(TRUSS)
    assert (status, out.splitlines()[0]) == (0, "Façade: PASS")
    assert "2x4 SPF No.2" in out and "TPIC 2019" in out


def test_a_list_gives_a_list_and_one_pdf_and_fails_if_any_truss_does(design, tmp_path):
    status, out, _ = design([TRUSS, {**OVERLOADED, "name": "G1"}], "--json", "--pdf", tmp_path / "out.pdf")
    assert (status, [result["status"] for result in json.loads(out)]) == (1, ["pass", "fail"])
    assert [bookmark.title for bookmark in PdfReader(tmp_path / "out.pdf").outline] == ["Façade", "G1"]


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"])
def test_a_file_reads_the_same_however_it_was_saved(design, encoding):
    status, out, err = design(TEXT.replace("\n", "\r\n").encode(encoding), "--json")
    result = json.loads(out)
    assert (status, result["name"], result["outline"]["span"]) == (0, "Façade", 6261.1)
    assert ("Windows-1252" in err) == (encoding == "cp1252")


REFUSALS = {
    "is empty": b" \n",
    "empty list": b"[]",
    "must be an object": b"7",
    "ends too soon": TEXT[:-1].encode(),
    "line 2, column 1: remove the comma": b'{"name": "T",\r\n}',
    "straight double quotes": b"{'name': 'T'}",
    "no comments": b'{// note\n"name": "T"}',
    "'rain' twice": b'{"loads": {"rain": 1, "rain": 0}}',
    "not finite at 'loads.rain'": b'{"loads": {"rain": NaN}}',
    "not finite at 'spacing'": b'{"spacing": 1e999}',
    "not finite at 'plies'": b'{"plies": ' + b"9" * 5000 + b"}",
    "nested too deeply": b"[" * 100_000,
    "too deeply": b"[" * 50 + b"]" * 50,
    "larger than": b" " * 2_000_001,
    "known encoding": b"\x89PNG\r\n\x1a\n\0\0\0",
    "shape.span: must be from": {**TRUSS, "shape": {**FINK["shape"], "span": "500 m"}},
    "truss 2: lumbr: unknown key": [TRUSS, {**TRUSS, "lumbr": {}}],
}


@pytest.mark.parametrize("cause", REFUSALS)
def test_bad_input_gets_one_line_with_the_cause(design, cause):
    status, out, err = design(REFUSALS[cause], "--json")
    assert (status, out, len(err.splitlines())) == (2, "", 1)
    assert cause in err


@pytest.mark.parametrize("name", ["missing/out.pdf", "truss.json", "."])
def test_a_drawing_that_cannot_be_written_is_refused(design, tmp_path, name):
    status, _, err = design(TRUSS, "--pdf", tmp_path / name)
    assert (status, "cannot write" in err) == (2, True)
    assert json.loads((tmp_path / "truss.json").read_text()) == TRUSS


def test_a_missing_file_is_named(capsys, tmp_path, monkeypatch):
    monkeypatch.setenv("DJANGO_SETTINGS_MODULE", "tests.settings")
    assert main(["design", str(tmp_path / "absent.json")]) == 2
    assert "absent.json: No such file" in capsys.readouterr().err


def test_the_installed_command_draws_from_standard_input_and_leaves_no_data_behind(tmp_path):
    environment = {**os.environ, "KINGPOST_DATA": str(tmp_path / "data"), "PYTHONIOENCODING": "ascii"}
    command = [KINGPOST, "design", "-", "--pdf", "out.pdf"]
    done = subprocess.run(command, input=TEXT.encode(), capture_output=True, cwd=tmp_path, env=environment)
    assert (done.returncode, done.stderr) == (0, b"")
    assert [path.name for path in tmp_path.iterdir()] == ["out.pdf"]
    assert "Façade" in PdfReader(tmp_path / "out.pdf").pages[0].extract_text()


def test_the_shop_drawing_is_written_in_the_units_asked_for(design, tmp_path):
    assert design(TRUSS, "--shop-pdf", tmp_path / "shop.pdf", "--imperial")[0] == 0
    text = PdfReader(tmp_path / "shop.pdf").pages[0].extract_text()
    assert "shop drawing" in text.lower()
    assert "20-6-8" in text


def test_two_drawings_cannot_share_a_file(design, tmp_path):
    status, _, err = design(TRUSS, "--pdf", tmp_path / "a.pdf", "--shop-pdf", tmp_path / "a.pdf")
    assert (status, "cannot write both" in err) == (2, True)
