import base64
import io
from xml.etree import ElementTree

import pytest
from PIL import Image

from design.core.as_built import Seat, StoredJoint
from qc.models import Photo
from qc.reports.drawings import face_pictures
from qc.reports.spreadsheet import csv_bytes
from qc.services.decisions import decide
from qc.services.photos import add_photo
from tests.records import GOOD, RECOUNTED, SHORT_OF_TEETH, face, joint
from tests.reports.reading import csv_rows, pdf_of, text_of

TEETH = {"counted": 20, "defect": 8, "embedment": [{"gap": "1/32 in", "teeth": 5}]}
THOROUGH = {
    "dimensions": {"length": "20-0-2"},
    "moisture": 15,
    "pieces": {"B1": {"lumber": "2x4 SPF No.1", "split": False}},
    "joints": [joint(member_gap="1/16 in", front=face((-3, 2), 1.5, B1=TEETH), back=face(B1=20))],
}


def report(client, inspection, kind):
    return client.get(f"/inspections/{inspection.pk}/report.{kind}")


def test_the_pdf_has_the_readings_verdict_signature_photo_and_decision(signed_in, people, designer, inspect):
    inspection, picture = inspect(THOROUGH, note="<b>Knot</b> & wane"), io.BytesIO()
    Image.new("RGB", (2000, 1000), "tan").save(picture, "PNG")
    add_photo(people["inspector"], inspection, picture.getvalue(), joint="J7", face="front")
    decide(designer, inspection.opened, "scrap", note="Not worth mending")
    pages = pdf_of(report(signed_in("inspector"), inspection, "pdf")).pages
    text = text_of(*pages)
    for expected in [
        "T01 rev. 1",
        "Signed by inspector",
        str(inspection.pk),
        # 20 counted, less 8, less 40% of 5.
        "B1 has 10 good teeth on the front; each face needs 14.45 (85% of 17). G.4.1.4",
        "20-0-0 ft-in-16ths ± 1/4 in 20-0-2",
        "2x4 SPF No.1, not split",
        "Member gap 1/16 in",
        "−3 mm along, 2 mm across; turn 1.5°",
        "8 in unsound wood, 5 with a gap of 1/32 in",
        "<b>Knot</b> & wane",
        "Decision: Scrap. Not worth mending",
        "J7, front",
        "Sample plate values",
    ]:
        assert expected in text
    assert {each.image.size for page in pages for each in page.images} == {(900, 450)}


def test_a_replated_joint_is_reported_with_its_new_plate(manager, designer, inspect, nonconformance):
    [entry] = decide(designer, nonconformance, "replate").joints
    text = text_of(*pdf_of(report(manager, inspect(GOOD, nonconformance=nonconformance), "pdf")).pages)
    assert "Re-inspection report" in text
    assert f"Joint J7 Web joint, {entry['plate']['size']} sample-20, re-plated" in text


def test_a_report_says_what_was_not_read(manager, inspect):
    inspection = inspect({"moisture": 12})
    Photo.objects.create(inspection=inspection, jpeg=b"damaged")
    text = text_of(*pdf_of(report(manager, inspection, "pdf")).pages)
    assert "the stored photo cannot be read" in text
    assert "Joints inspected: 0 of 7" in text
    assert "Not read, and so not judged: overall dimensions, lumber stamps." in text


def test_without_pango_the_record_says_how_to_get_it(manager, inspection, monkeypatch):
    monkeypatch.setattr("design.downloads.pango_advice", lambda: "Install Pango.")
    assert "Install Pango." in manager.get(f"/inspections/{inspection.pk}/report.pdf", follow=True).text


def test_each_face_is_drawn_as_its_inspector_saw_it(revision):
    stored = StoredJoint(revision.design.result, "J1")
    pictures = face_pictures(stored, {"front": Seat((10, 5)), "back": Seat((10, 5), back=True)})
    for picture in pictures.values():
        drawn = ElementTree.fromstring(base64.b64decode(picture["source"].split(",")[1]))
        (xs, ys), (built_xs, built_ys) = (
            zip(*(map(float, point.split(",")) for point in drawn.find(path).get("points").split()), strict=True)
            for path in (".//*[@stroke-dasharray]", ".//*[@stroke-width='1.3']")
        )
        scale = (max(xs) - min(xs)) / stored.entry["plate"]["length"]
        # To the right and up on both; on paper, y runs down.
        shift = (min(built_xs) - min(xs)) / scale, (min(ys) - min(built_ys)) / scale
        assert shift == pytest.approx((10, 5), abs=0.05)


def test_the_csv_has_a_row_for_each_reading_and_none_for_what_was_not_read(manager, inspect):
    response = report(manager, inspect(THOROUGH), "csv")
    assert response["Content-Disposition"].startswith('attachment; filename="26-104-T01-rev-1-inspection-')
    read = {(row["face"], row["item"]): row["value"] for row in csv_rows(response, record="reading")}
    assert read == {
        **{("", "length"): "6099.175", ("", "moisture"): "15", ("", "lumber"): "2x4 SPF No.1", ("", "split"): "0"},
        **{("", "member_gap"): "1.5875", ("front", "offset_along"): "-3", ("front", "offset_across"): "2"},
        **{("front", "rotation"): "1.5", ("front", "counted"): "20", ("front", "defect"): "8"},
        **{("front", "embedment"): "5", ("back", "offset_along"): "0", ("back", "offset_across"): "0"},
        **{("back", "rotation"): "0", ("back", "counted"): "20"},
    }
    [teeth] = csv_rows(response, item="effective_teeth", face="front")
    assert (teeth["piece"], teeth["value"], teeth["specified"], teeth["verdict"]) == ("B1", "10", "17", "fail")
    assert {row["clause"] for row in csv_rows(response, record="finding")} == {"G.4.1.4"}


def test_the_csv_follows_a_failure_through_its_correction_to_closure(manager, designer, inspect):
    first = inspect(SHORT_OF_TEETH, note="=A1")
    second = inspect({**SHORT_OF_TEETH, "moisture": 12}, corrects=first)
    decide(designer, first.opened, "repress")
    inspect(RECOUNTED, nonconformance=first.opened)
    response = report(manager, first, "csv")
    [signed] = csv_rows(response, record="inspection")
    assert (signed["status"], signed["text"], signed["by"]) == ("corrected", "'=A1", "inspector")
    assert csv_rows(response, item="corrected_by")[0]["value"] == str(second.pk)
    steps = [row["item"] for row in csv_rows(response, record="nonconformance")]
    assert steps == ["opened", "correction", "decision", "reinspection", "closed"]


@pytest.mark.parametrize(
    ("value", "cell"),
    [
        *((text, f"'{text}") for text in ("=A1", "+1", "-2 left", "@SUM(A1)")),
        ("\t\r =A1", "'=A1"),
        ("Lot 7;=A1", "Lot 7;'=A1"),
        ('Entrepôt, "north"\nside', '"Entrepôt, ""north"" side"'),
        (-3.5, "-3.5"),
    ],
)
def test_a_spreadsheet_takes_text_as_text_and_numbers_as_numbers(value, cell):
    assert csv_bytes(["a"], [{"a": value}]) == f"\ufeffa\r\n{cell}\r\n".encode()
