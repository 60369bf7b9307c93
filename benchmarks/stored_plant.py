"""Fills a database with years of a plant's work, by copying a few real designs and one real inspection."""

import datetime
import itertools
import json
import random
import uuid
from collections import defaultdict
from collections.abc import Sequence
from typing import Any

from django.db import connection, transaction
from django.db.models import Max, Model
from django.utils import timezone

from design.models import Design, Material
from qc.models import Inspection, NonConformance
from qc.rules import inspect_truss
from shop.models import AuditEntry, Customer, Hold, Job, Revision, Run, Shift, Table, Truss, User
from shop.models.life import FloorEntry, Shipment, ShipmentLine
from shop.models.reviews import Review

Link = Material.designs.through
MARKS_A_JOB, JOBS_A_DAY = 20, 4
IN_HAND = ("quote", "quote", "design", "review", "released", "production")
LOADS = {"ground_snow": 2.4, "rain": 0.4}
STREETS = ("Maple Ave", "Rue Côté", "County Rd 12", "Lakeshore Dr", "O’Connor St", "Mill Lane")
FIRMS = ("Homes", "Construction", "Builders", "Farms")
PLACED = {"offset": [2, -1], "rotation": 1}


class Rows:
    """Inserts without making a model for each row, which would take minutes. Ids go on from those stored."""

    def __init__(self) -> None:
        self.rows: dict[type[Model], list[dict[str, Any]]] = defaultdict(list)
        self.ids: dict[type[Model], Any] = {}

    def add(self, model: Any, **values: Any) -> Any:
        if "id" not in values:
            if model not in self.ids:
                self.ids[model] = itertools.count((model.objects.aggregate(last=Max("pk"))["last"] or 0) + 1)
            values["id"] = next(self.ids[model])
        self.rows[model].append(values)
        return values["id"]

    def save(self) -> None:
        quote = connection.ops.quote_name
        for model, rows in self.rows.items():
            blank, fields = model(), model._meta.concrete_fields
            usual = {each.attname: each.get_db_prep_save(each.pre_save(blank, True), connection) for each in fields}
            columns, marks = ", ".join(quote(each.column) for each in fields), ", ".join(["%s"] * len(fields))
            with connection.cursor() as cursor:
                sql = f"INSERT INTO {quote(model._meta.db_table)} ({columns}) VALUES ({marks})"
                cursor.executemany(sql, [list((usual | row).values()) for row in rows])
        self.rows.clear()


class StoredPlant:
    """The last of the designs is the rare one: a job in a hundred uses it."""

    def __init__(self, designs: Sequence[Design], actor: User) -> None:
        self.random, self.rows, self.actor = random.Random(7), Rows(), actor.pk
        self.tables, self.shifts = ([row.pk for row in model.objects.all()] for model in (Table, Shift))
        self.samples = [self._sample(design) for design in designs]

    @transaction.atomic
    def fill(self, jobs: int, *, in_hand: int, with_results: int, marks: int = MARKS_A_JOB) -> None:
        """Only the latest `with_results` jobs keep whole results, of 100 kB each."""
        customers = [self._customer() for _ in range(1 + jobs // 8)]
        for age in reversed(range(jobs)):
            stage = IN_HAND[age % len(IN_HAND)] if age < in_hand else "shipped" if age % 10 else "cancelled"
            self._job(age, stage, self.random.choice(customers), marks, whole=age < with_results)
            if age % 100 == 0:
                self.rows.save()

    def _sample(self, design: Design) -> dict[str, Any]:
        readings = {"joints": [{"joint": "J1", "front": PLACED, "back": PLACED}]}
        columns = {name: json.dumps(getattr(design, name)) for name in ("input", "geometry", "summary", "result")}
        return {
            "columns": columns,
            "materials": [each.pk for each in design.materials.all()],
            "definition": json.dumps({key: design.input[key] for key in ("shape", "spacing")}),
            "inspection": {
                "readings": json.dumps(readings),
                "answer": json.dumps(inspect_truss(design.result, readings)),
            },
        }

    def _customer(self) -> int:
        name = f"{self.random.choice(STREETS).split()[0]} {self.random.choice(FIRMS)} {self._key()[:5]}"
        return self.rows.add(Customer, name=name, contact="Site office", phone="555-0100")

    def _job(self, age: int, stage: str, customer: int, marks: int, *, whole: bool) -> None:
        chance, add = self.random, self.rows.add
        day = timezone.localdate() - datetime.timedelta(age // JOBS_A_DAY)
        at = str(timezone.now().replace(tzinfo=None) - datetime.timedelta(age / JOBS_A_DAY))
        ahead = datetime.timedelta(chance.randrange(-2, 9))
        planned = stage in ("released", "production") and age % 7
        name, address = f"Lot {chance.randrange(1, 400)}", f"{chance.randrange(1, 2000)} {chance.choice(STREETS)}"
        job = add(
            Job,
            **{"name": name, "address": address, "reference": f"{day:%y}-{age}", "customer_id": customer},
            **{"stage": stage, "loads": json.dumps(LOADS), "updated_at": at},
            due=str(timezone.localdate() + 3 * ahead if stage in IN_HAND else day),
            table_id=chance.choice(self.tables) if planned else None,
            build_on=str(timezone.localdate() + ahead) if planned else None,
        )
        shipment = None
        if stage not in ("quote", "design", "cancelled"):
            outcome = "waiting" if stage == "review" else "approved"
            add(Review, job_id=job, number=1, sent_by_id=self.actor, outcome=outcome)
        if stage == "shipped":
            entry = add(FloorEntry, job_id=job, step="shipped", key=self._key(), by_id=self.actor)
            shipment = add(Shipment, entry_id=entry, job_id=job, number=1, date=str(day), shipped_by_id=self.actor)
        samples = self.samples if age % 100 == 99 else self.samples[:-1] or self.samples
        for number in range(1, marks + 1):
            sample, mark, quantity = chance.choice(samples), f"{chance.choice('TTTGHJ')}{number:02}", 1 + number % 6
            fails = stage in ("quote", "design", "cancelled") and chance.random() < 0.02
            designs = [self._design(sample, whole, fails) for _ in range(2 if chance.random() < 0.1 else 1)]
            details = {"mark": mark, "quantity": quantity}
            truss = add(Truss, job_id=job, design_id=designs[-1], definition=sample["definition"], **details)
            self._note(job, "truss_added", mark)
            title = json.dumps({"job": name, "customer": "", "address": address, "reference": "", **details})
            for count, design in enumerate(designs if stage in ("released", "production", "shipped") else (), 1):
                released = {"title_block": title, "code": self._key()[:12], "released_by_id": self.actor}
                revision = add(Revision, truss_id=truss, number=count, design_id=design, **released)
                self._note(job, "truss_released", mark)
                if shipment or (stage == "production" and number % 2):
                    run = self._run(revision, quantity, day, shipment)
                    self._note(job, "run_started", mark)
                    if number == 1:
                        self._inspect(run, sample, fails=age % 18 == 5, closed=bool(shipment))

    def _design(self, sample: dict[str, Any], whole: bool, fails: bool) -> int:
        columns = sample["columns"] if whole else {**sample["columns"], "result": None}
        design = self.rows.add(Design, key=self._key(), state="fail" if fails else "pass", **columns)
        for material in sample["materials"]:
            self.rows.add(Link, design_id=design, material_id=material)
        return design

    def _run(self, revision: int, count: int, day: datetime.date, shipment: int | None) -> int:
        where = {"table_id": self.random.choice(self.tables), "shift_id": self.random.choice(self.shifts)}
        run = self.rows.add(Run, revision_id=revision, count=count, date=str(day), recorded_by_id=self.actor, **where)
        if shipment:
            self.rows.add(ShipmentLine, shipment_id=shipment, run_id=run, count=count)
        return run

    def _inspect(self, run: int, sample: dict[str, Any], *, fails: bool, closed: bool) -> None:
        signed = {"run_id": run, "inspector_id": self.actor, "verdict": "fail" if fails else "pass"}
        inspection = self.rows.add(Inspection, id=self._key(), **signed, **sample["inspection"])
        if fails:
            lifted = str(timezone.now().replace(tzinfo=None)) if closed else None
            hold = self.rows.add(Hold, run_id=run, reason="J1: too few teeth in B1.", lifted_at=lifted)
            case = {"inspection_id": inspection, "hold_id": hold, "state": "closed" if closed else "open"}
            self.rows.add(NonConformance, run_id=run, closed_at=lifted, **case)

    def _note(self, job: int, action: str, subject: str) -> None:
        self.rows.add(AuditEntry, job_id=job, actor_id=self.actor, action=action, subject=subject)

    def _key(self) -> str:
        return uuid.UUID(int=self.random.getrandbits(128)).hex
