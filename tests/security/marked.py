"""A plant with a record of every kind, and with markup in every field that takes text."""

import io

from django.core.files.uploadedfile import SimpleUploadedFile
from pypdf import PdfWriter
from pytest import MonkeyPatch

from qc.services.decisions import decide
from qc.services.inspections import record_inspection
from qc.services.photos import add_photo
from shop.models import ApiToken, Composite, PlateSeries, Shift, StockLumber, Table
from shop.models.climate import Town
from shop.services import catalogue, life, life_floor, life_orders, life_reviews, plant, quotes
from shop.services.climate import save_town
from shop.services.customers import add_customer
from shop.services.jobs import open_job
from shop.services.layout import add_block
from shop.services.people import change_person, issue_token
from shop.services.printing import print_job
from shop.services.releases import release_job
from shop.services.runs import start_run
from shop.services.schedules import check_rows, read_upload
from shop.services.trusses import add_truss, change_truss, hang
from tests.core.catalogues import PRODUCT, SERIES
from tests.printing.press import SITE
from tests.records import face
from tests.site.girders import CARRIED, GIRDER, stored, work_off
from tests.site.routes import SUBJECTS
from tests.site.routes.boards import picture

# Unescaped, it makes an element or an attribute named zq. Short, so that it fits the shortest field.
MARKUP = "' zq \" zq <zq>&lt;"
# What a format string, a template, a path or a regular expression would choke on or act on.
SYNTAX = " %s {0} {{a}} ../\\1 é"


class Marked:
    """`texts` has what was typed in each field, and `ids` the URL arguments of tests/site/test_roles.py."""

    def __init__(self, people):
        self.texts, self.rows, self.people, self.manager = {}, {}, people, people["manager"]
        self._furnish()
        self._design()
        self._sell_and_review()
        self._build_and_inspect()
        self._open_another_job()
        self.ids = self._ids()

    def text(self, field, short=False):
        return self.texts.setdefault(field, f"{len(self.texts):02}{MARKUP}{'' if short else SYNTAX}")

    def each(self, subject, fields, short=False):
        return {field: self.text(f"{subject} {field}", short) for field in fields.split()}

    def _furnish(self):
        manager, rows = self.manager, self.rows
        self.manager = manager = rows["person"] = change_person(manager, manager, name=self.text("person"))
        issue_token(manager, name=self.text("token"))
        plant.change_plant(manager, **self.each("plant", "name postal_address"), phone=self.text("phone", short=True))
        plant.set_logo(manager, picture())
        rows |= {"token": ApiToken.objects.last(), "table": Table(), "shift": Shift()}
        for name in ("table", "shift"):
            plant.save_table_or_shift(manager, rows[name], name=self.text(name, short=True))
        for name, row, entry in (("composite", Composite(), PRODUCT), ("series", PlateSeries(), SERIES)):
            typed = self.each(name, "maker listing") | self.each(name, "name", short=True)
            rows[name] = catalogue.save_entry(manager, row, entry | typed)
        catalogue.make_default(manager, rows["series"])
        rows["town"] = save_town(manager, Town(), name=self.text("town"), province="ON", ground_snow=1.5, rain=0.4)
        rows["stock"] = StockLumber.objects.first()

    def _design(self):
        manager, rows = self.manager, self.rows
        details = self.each("customer", "name contact address") | self.each("customer", "phone", short=True)
        customer = rows["customer"] = add_customer(manager, **details)
        details = self.each("job", "name address") | self.each("job", "reference", short=True)
        loads = {"location": str(rows["town"])}
        job = rows["job"] = open_job(manager, customer=customer, loads=loads, as_quote=True, **details)
        load = {"chord": "bottom", "at": 1200, "dead": 100, "label": self.text("load", short=True)}
        carried = add_truss(manager, job, mark=self.text("mark", short=True), definition=CARRIED)
        girder = add_truss(manager, job, mark="G1", quantity=9, definition=GIRDER, is_girder=True)
        change_truss(manager, girder, mark=self.text("girder", short=True), definition=GIRDER | {"point_loads": [load]})
        (rows["hanging"],) = hang(manager, carried, girder, 1500)
        work_off()
        rows |= {"truss": stored(girder), "design": stored(girder).design}

    def _sell_and_review(self):
        manager, job, rows = self.manager, self.rows["job"], self.rows
        tax = {"rate": 5, **self.each("tax", "name registration", short=True)}
        quotes.change_rates(manager, {"taxes": [tax], "conditions": self.text("conditions")})
        terms = {"extras": [{"description": self.text("extra"), "price": 5}], "note": self.text("quote note")}
        rows["quote"] = quotes.send_quote(manager, quotes.draft_quote(manager, job, terms))
        life_orders.accept_quote(manager, job)
        life_reviews.return_review(manager, life_reviews.send_for_review(manager, job), remarks=self.text("returned"))
        sealed = SimpleUploadedFile(self.text("sealed file", short=True), blank_pdf())
        answer = self.each("review", "engineer licence remarks")
        review = life_reviews.send_for_review(manager, job)
        rows["review"] = life_reviews.approve_review(manager, review, file=sealed, **answer)

    def _build_and_inspect(self):
        manager, job, rows = self.manager, self.rows["job"], self.rows
        revisions = {each.truss_id: each for each in release_job(manager, job)}
        revision = rows["revision"] = revisions[rows["truss"].pk]
        run = rows["run"] = start_run(manager, revision, table=rows["table"], shift=rows["shift"], count=4)
        life_floor.ship(manager, job, {revision: 1}, note=self.text("shipment"), key=self.text("floor key"))
        rows |= {"empty shipment": job.shipments.get(), "floor entry": job.shipments.get().entry}
        joint = rows["design"].result["joints"][0]["id"]
        front = face(offset=(40, 40)) | {"plate": {"series": self.text("plate read")}}
        readings = {"joints": [{"joint": joint, "front": front, "back": face()}]}
        inspection = rows["inspection"] = record_inspection(manager, run, readings, note=self.text("inspection"))[0]
        rows |= {"photo": add_photo(manager, inspection, picture())[0], "nonconformance": inspection.opened}
        decide(manager, inspection.opened, "repress", note=self.text("decision"))
        where = {"location": self.text("location"), "note": self.text("site inspection")}
        self.on_site = record_inspection(manager, revision, {"site": {"bow": {"top chord": 90}}}, **where)[0]
        rows["package"] = print_job(manager, job, kind="both", site=SITE)

    def _open_another_job(self):
        manager, rows = self.manager, self.rows
        details = {"name": self.text("job name"), "customer": rows["customer"], "loads": rows["job"].loads}
        life.cancel_job(manager, cancelled := open_job(manager, **details), reason=self.text("cancelled"))
        job = open_job(manager, **details)
        floor = {"kind": "floor", "length": 1200, "width": 2000}
        rows["block"] = add_block(manager, job, definition=floor, name=self.text("block", short=True))
        change_truss(manager, job.trusses.first(), mark=self.text("mark on the plan", short=True))
        mark, title, cell = (self.text(f"schedule {name}", short=True) for name in ("mark", "title", "cell"))
        schedule = f"Mark\tSpan\tPitch\t{title}\n{mark}\t3 m\t6/12\nS2\t{cell}\t6/12\t{cell}".encode()
        rows["upload"] = read_upload(manager, job, schedule, self.text("schedule file"), skip_unknown=True)
        check_rows(manager, rows["upload"])
        self.other_jobs = [cancelled, job]

    def _ids(self):
        rows = self.rows
        ids = {name: [row.pk] for name, row in rows.items()} | {
            None: [],
            "code": [rows["revision"].code],
            "inspection's photo": [rows["inspection"].pk, rows["photo"].pk],
            "upload's line": [rows["upload"].pk, 2],
            "plan": [rows["block"].job_id, 1],
            "step": ["tables"],
            "material file": ["cuts.csv"],
        }
        for subject in SUBJECTS:
            if {route[0] for route in (*subject.PAGES.values(), *subject.API.values())} - set(ids):
                with MonkeyPatch.context() as undone:
                    ids = subject.ids(rows, self.people, undone) | ids
        return ids


def blank_pdf():
    writer, saved = PdfWriter(), io.BytesIO()
    writer.add_blank_page(612, 792)
    writer.write(saved)
    return saved.getvalue()
