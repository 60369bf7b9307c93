import html
import json
from functools import cache

import pytest
from django.core.exceptions import PermissionDenied, ValidationError
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse

from design.core.preview import preview_truss
from design.schedule.reading import understood
from shop.models import AuditEntry, Truss
from shop.models.hangings import Hanging
from shop.models.schedules import Upload
from shop.services.jobs import change_job, open_job
from shop.services.schedules import export_schedule, read_upload
from shop.services.schedules_import import import_upload
from shop.services.schedules_preview import preview_of
from shop.services.trusses import add_truss, change_truss, hang, remove_truss
from tests.samples import FINK
from tests.schedules.workbooks import workbook

HEADER = "Mark,Qty,Type,Span,Pitch,Ground snow,Carries\n"
TWO = HEADER + "t01,7,common,24-6-8,6/12,2.4,\n<b>M1,2,mono,3000,4/12,2,\n"


def marks(job):
    return {truss.mark: truss.quantity for truss in job.trusses.all()}


def paste(desk, job, text):
    return desk.post(reverse("schedule-import", args=[job.pk]), {"text": text}, follow=True)


def upload_of(designer, job, text):
    return read_upload(designer, job, text.encode(), "roof.csv")


def test_a_preview_shows_each_row_and_saves_no_truss_until_it_is_confirmed_once(desk, job):
    page = html.unescape(paste(desk, job, TWO).text)
    upload = Upload.objects.get()
    assert marks(job) == {}
    for words in ("7480.3 mm", "4/12", "Ground snow is 2 kPa, which is less than the job's 2.4 kPa"):
        assert words in page
    assert "<b>" not in desk.get(upload.get_absolute_url()).text
    assert "<polygon" in desk.get(reverse("schedule-picture", args=[upload.pk, 3])).text
    for _click in range(2):
        assert desk.post(reverse("schedule-confirm", args=[upload.pk])).url == job.get_absolute_url()
    assert marks(job) == {"t01": 7, "<b>M1": 2}
    assert AuditEntry.objects.filter(action="schedule_imported").count() == 1


def test_a_load_that_repeats_the_jobs_follows_the_job(designer, job):
    import_upload(designer, upload_of(designer, job, TWO))
    change_job(designer, job, loads={"ground_snow": 3.1, "rain": 0.4})
    assert [truss.design.input["loads"]["ground_snow"] for truss in Truss.objects.all()] == [3.1, 2]


def test_the_preview_warns_of_a_bare_girder_and_of_a_town_without_its_snow(designer, job):
    upload = upload_of(designer, job, "Mark,Span,Pitch,Girder,Location\nG1,6000,6/12,yes,\nT1,6000,6/12,,Whistler")
    assert [row.warnings for row in preview_of(upload).rows] == [
        ["This girder carries nothing."],
        ["Its snow is the job's: naming Whistler looks up no loads."],
    ]


def test_a_row_with_another_town_keeps_its_snow_though_it_equals_the_jobs(designer, job):
    upload = upload_of(designer, job, "Mark,Span,Pitch,Location,Ground snow\nT1,6000,6/12,Ottawa,2.4")
    (row,) = preview_of(upload).rows
    assert (row.warnings, row.entry.definition["loads"]) == ([], {"location": "Ottawa", "ground_snow": 2.4})


def test_500_rows_show_their_progress_when_checked_and_when_designed(desk, job, monkeypatch):
    # The rows are alike, so one framing serves them all.
    framed = cache(lambda text: preview_truss(json.loads(text)))
    monkeypatch.setattr("shop.services.schedules.preview_truss", lambda file: framed(json.dumps(file | {"name": ""})))
    monkeypatch.setattr("shop.views.schedules.CHECK_SECONDS", -1)
    page = paste(desk, job, "Mark,Qty,Type,Span,Pitch\n" + "".join(f"M{n},2,mono,1800,4/12\n" for n in range(500)))
    assert "1 of 500 rows checked" in page.text
    page = desk.post(reverse("schedule-confirm", args=[Upload.objects.get().pk]), follow=True).text
    assert all(words in page for words in ("500 marks, 1000 trusses", '<progress value="0" max="500">'))


def test_checking_goes_in_steps_and_finds_a_truss_that_cannot_be_framed(desk, job, monkeypatch):
    monkeypatch.setattr("shop.views.schedules.CHECK_SECONDS", -1)
    paste(desk, job, "Mark,Type,Span,Pitch,Setback\nH1,hip,7200,6/12,2400\nH2,hip,7200,6/12,5000")
    pk = Upload.objects.get().pk
    first, last = desk.get(reverse("schedule", args=[pk])).text, desk.post(reverse("schedule-check", args=[pk])).text
    assert "1 of 2 rows checked" in first
    assert ("Line 3, column E (Setback)" in last, "hx-post" in last) == (True, False)
    desk.post(reverse("schedule-confirm", args=[pk]))
    assert marks(job) == {}


@pytest.mark.parametrize("text", [TWO.replace("24-6-8", "24"), "\nno header <here>"])
def test_pasted_text_that_is_refused_is_still_there(desk, job, text):
    page = paste(desk, job, text).text
    assert f">\n{html.escape(text)}</textarea>" in page
    assert "notice error" in page


def test_a_workbook_need_not_be_sent_again_to_choose_its_sheet_or_leave_out_a_column(desk, job):
    rows = [["Mark", "Span", "Pitch", "Price"], ["T9", 7200, "6/12", 80]]
    file = SimpleUploadedFile("roof.xlsx", workbook(rows, lambda book: book.copy_worksheet(book.active)))
    url = desk.post(reverse("schedule-import", args=[job.pk]), {"file": file}).url
    assert "Read the sheet Sheet Copy" in desk.get(url).text
    url = desk.post(url, {"sheet": "Sheet Copy"}).url
    assert "Leave out the unknown column" in desk.get(url).text
    page = desk.post(url, {"skip_unknown": "on"}, follow=True).text
    assert ("Column D (Price) was left out." in page, "Import 1 mark" in page) == (True, True)


@pytest.mark.parametrize(
    ("existing", "expected", "span"),
    [
        ("replace", {"T01": 7, "<b>M1": 2}, "24-6-8"),
        ("keep", {"T01": 4, "<b>M1": 2}, "20-0-0"),
        ("rename", {"T01": 4, "t01-2": 7, "<b>M1": 2}, "20-0-0"),
    ],
)
def test_what_becomes_of_a_mark_that_exists_is_chosen(designer, job, truss, existing, expected, span):
    upload = upload_of(designer, job, TWO)
    assert preview_of(upload).rows[0].warnings[0].startswith("If replaced, it loses its own: ")
    with pytest.raises(ValidationError, match="Choose what becomes"):
        import_upload(designer, upload)
    import_upload(designer, upload, existing=existing)
    assert (marks(job), Truss.objects.get(pk=truss.pk).definition["shape"]["span"]) == (expected, span)


def test_an_edit_made_since_the_preview_is_not_overwritten(designer, job, truss):
    upload = upload_of(designer, job, TWO)
    seen = preview_of(upload).seen
    change_truss(designer, truss, quantity=5)
    with pytest.raises(ValidationError, match="has changed since the preview"):
        import_upload(designer, upload, existing="replace", seen=seen)
    assert marks(job) == {"T01": 5}


def test_a_fault_in_the_last_step_undoes_every_row(designer, job, truss):
    upload = upload_of(designer, job, HEADER + "M1,1,mono,3000,4/12,,\nG1,1,common,3000,6/12,,T01 left at 600")
    remove_truss(designer, truss)
    with pytest.raises(ValidationError, match=r"line 3, column G \(Carries\): T01 is no longer"):
        import_upload(designer, upload)
    assert (marks(job), Upload.objects.get().outcome) == ({}, None)


@pytest.mark.parametrize("kind", ["csv", "xlsx"])
def test_an_export_gives_the_same_trusses_and_hangings_in_a_job_with_other_loads(designer, job, truss, kind):
    loaded = {**FINK, "point_loads": [{"chord": "top", "at": 900, "dead": "1 kN"}], "loads": {"top_dead": 0.6}}
    hang(designer, truss, add_truss(designer, job, mark="G 1", definition=loaded), [600, 1210.5], "left")
    other = open_job(designer, name="Elsewhere", loads={"code": "given", "snow": 1.5})
    content = export_schedule(job, kind)
    import_upload(designer, read_upload(designer, other, content, "export"))

    def described(each):
        trusses = {t.mark: (t.quantity, t.is_girder, understood(t.truss_file)) for t in each.trusses.all()}
        hangings = Hanging.objects.filter(girder__job=each)
        return trusses, list(hangings.values_list("truss__mark", "girder__mark", "bearing", "at"))

    assert described(other) == described(job)
    assert other.trusses.get(mark="G 1").awaits_loads

    before = list(job.trusses.values()), list(Hanging.objects.values())
    import_upload(designer, read_upload(designer, job, content, "export"), existing="replace")
    assert (list(job.trusses.values()), list(Hanging.objects.values())) == before


def test_the_api_previews_imports_and_exports(api, job, truss):
    url = reverse("api:job-schedules", args=[job.pk])
    assert "has no header" in api.post(url, {"text": "a,b"}).json()["text"][0]
    bad = api.post(url, {"text": TWO.replace("6/12", "12-Jun")}).json()
    assert [(fault["line"], fault["column"]) for fault in bad["faults"]] == [(2, "column E (Pitch)")]
    assert api.post(reverse("api:schedule-import", args=[bad["id"]]), {"existing": "keep"}).status_code == 400

    preview = api.post(url, {"file": SimpleUploadedFile("roof.csv", TWO.encode("utf-16"))}, format="multipart").json()
    assert [(row["existing"], row["understood"]["shape"]["span"]) for row in preview["rows"]] == [
        (truss.pk, 7480.3),
        (None, 3000),
    ]
    choices = {"existing": "replace", "seen": preview["seen"]}
    outcome = api.post(reverse("api:schedule-import", args=[preview["id"]]), choices).json()
    assert outcome == {"added": 1, "replaced": 1, "kept": 0}
    assert b"<b>M1,2,mono,3000,4 in 12,,,2,0.4,part9" in api.get(reverse("api:job-schedule-csv", args=[job.pk])).content


def test_an_inspector_can_neither_read_nor_import_a_schedule(people, designer, job):
    with pytest.raises(PermissionDenied):
        upload_of(people["inspector"], job, TWO)
    with pytest.raises(PermissionDenied):
        import_upload(people["inspector"], upload_of(designer, job, TWO))
