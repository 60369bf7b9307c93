"""`--demo`: two jobs for a designer, one that is being built and inspected today, and one at each other stage."""

from datetime import date, timedelta
from typing import Any

from django.db import transaction
from django.utils import timezone

from design.services import run_design
from qc.services.inspections import record_inspection, result_for
from shop.models import AuditEntry, Customer, Job, Plant, Role, Run, Shift, Table, User
from shop.services.jobs import open_job
from shop.services.layout import add_block
from shop.services.life import plan_job
from shop.services.life_floor import ship
from shop.services.life_reviews import send_for_review
from shop.services.plant import change_plant, save_table_or_shift
from shop.services.quotes import draft_quote, send_quote
from shop.services.releases import release_job
from shop.services.runs import start_run
from shop.services.trusses import add_truss

Trusses = list[tuple[str, int, dict[str, Any]]]

LOADS = {"ground_snow": 2.4, "rain": 0.4, "top_dead": 0.3, "bottom_dead": 0.35}
HOUSE: Trusses = [
    ("T01", 14, {"shape": {"type": "common", "span": "25-0-0", "pitch": "8/12", "overhang": "1-0-0"}, "webs": "fink"}),
    ("T02", 9, {"shape": {"type": "common", "span": "36-0-0", "pitch": "5/12", "overhang": "1-6-0"}}),
    ("T03", 6, {"shape": {"type": "common", "span": "22-0-0", "pitch": ["9/12", "5/12"], "overhang": "1-0-0"}}),
    ("M01", 8, {"shape": {"type": "mono", "span": "12-0-0", "pitch": "4/12", "overhang": "1-0-0"}}),
    (
        "H01",
        2,
        {
            "shape": {
                "type": "custom",
                "top": [[0, 113], [2400, 1713], [5220, 1713], [7620, 113]],
                "bottom": [[0, 0], [7620, 0]],
                "overhang": 305,
            },
        },
    ),
]
COTTAGE = {"length": "32-0-0", "width": "20-0-0", "pitch": "6/12", "overhang": "1-6-0", "left": "hip"}
TERMS = {"taxes": [{"name": "HST", "rate": "13"}], "extras": [{"description": "Delivery", "price": "150"}]}
# These are designed before the site opens, so little is left to search for.
_LUMBER = dict.fromkeys(["top", "bottom", "webs"], "2x4 SPF No.2")
GARAGE: Trusses = [
    (
        "G01",
        12,
        {
            "shape": {"type": "common", "span": "22-0-0", "pitch": "6/12", "overhang": "1-0-0"},
            "webs": "fink",
            "lumber": _LUMBER,
        },
    ),
    ("G02", 7, {"shape": {"type": "mono", "span": "10-0-0", "pitch": "4/12", "overhang": "1-0-0"}, "lumber": _LUMBER}),
]


@transaction.atomic
def add_demo_jobs() -> None:
    if not Job.objects.exists() and not Plant.current().name:
        change_plant(_someone(Role.MANAGER), name="Demo truss plant", postal_address="1 Mill Road")
    # No engineer's approval is made up, so a plant that requires one gets no job that is past its design.
    garage = None if Plant.current().review_required else _new_job("Demo garage", "DEMO-2", GARAGE, due=_day(-1))
    if garage:
        _build(garage)
    _new_job("Demo house", "DEMO", HOUSE, due=_day(14))
    if cottage := _new_job("Demo hip roof", "DEMO-3", [], due=_day(21)):
        add_block(_someone(Role.DESIGNER), cottage, definition=COTTAGE)
    if garage:
        _add_other_stages()


def _add_other_stages() -> None:
    """Their trusses are the garage's, so their designs are stored already."""
    manager = _someone(Role.MANAGER)
    table, shift = Table.objects.filter(is_active=True)[0], Shift.objects.filter(is_active=True)[0]
    if job := _new_job("Demo workshop", "DEMO-4", GARAGE, as_quote=True):
        send_quote(manager, draft_quote(manager, job, TERMS))
    if job := _new_job("Demo carport", "DEMO-5", GARAGE[:1], due=_day(10)):
        send_for_review(_someone(Role.DESIGNER), job)
    if job := _new_job("Demo barn", "DEMO-6", GARAGE, due=_day(3)):
        release_job(manager, plan_job(manager, job, table=table, build_on=_day(1)))
    if job := _new_job("Demo shed", "DEMO-7", GARAGE[1:], due=_day(0)):
        (mono,) = release_job(manager, job)
        run = start_run(manager, mono, table=table, shift=shift, date=_day(-7))
        ship(manager, job, {mono: run.count})


def _day(from_today: int) -> date:
    return timezone.localdate() + timedelta(days=from_today)


def _new_job(name: str, reference: str, trusses: Trusses, **details: Any) -> Job | None:
    # The history remembers the job even after it is renamed.
    if AuditEntry.objects.filter(action=AuditEntry.Action.JOB_OPENED, subject=name).exists():
        return None
    actor = _someone(Role.DESIGNER)
    customer = Customer.objects.named("Demo customer")
    job = open_job(actor, name=name, customer=customer, reference=reference, loads=LOADS, **details)
    for mark, quantity, definition in trusses:
        add_truss(actor, job, mark=mark, quantity=quantity, definition=definition)
    return job


def _build(job: Job) -> None:
    manager, inspector = _someone(Role.MANAGER), _someone(Role.INSPECTOR)
    for truss in job.trusses.all():
        run_design(truss.design_id)
    fink, mono = release_job(manager, job)
    if Table.objects.count() == 1 and not Table.objects.filter(name__iexact="Table 2").exists():
        save_table_or_shift(manager, Table(), name="Table 2", capacity=40)
    tables, shift = list(Table.objects.filter(is_active=True)), Shift.objects.filter(is_active=True)[0]
    first = start_run(manager, fink, table=tables[0], shift=shift, count=8)
    second = start_run(manager, fink, table=tables[-1], shift=shift, count=4)
    third = start_run(manager, mono, table=tables[-1], shift=shift)

    span = result_for(first)["outline"]["span"]
    good = {"dimensions": {"length": round(span + 2)}, "moisture": 15}
    record_inspection(inspector, first, good | {"joints": [_joint(first, "heel", (2, -1.5), (-1, 2))]})
    record_inspection(inspector, first, {"joints": [_joint(first, "web", (8, 1), (3, -2), counted=True)]})
    record_inspection(inspector, third, {"joints": [_joint(third, "heel", (-2, 1), (1.5, 3))]})
    knotty = _joint(second, "web", (1, 3), (-2, 1), counted=True, spoilt=True)
    record_inspection(inspector, second, {"joints": [knotty]}, note="A loose knot under the front plate.")


def _joint(
    run: Run, kind: str, *offsets: tuple[float, float], counted: bool = False, spoilt: bool = False
) -> dict[str, Any]:
    """Made-up readings of a bottom-chord joint. The verdict is the rules' own."""
    joints = [entry for entry in result_for(run)["joints"] if entry["chord"] == "bottom"]
    entry = next(each for each in joints if (each["kind"] == "heel") == (kind == "heel"))
    reading: dict[str, Any] = {"joint": entry["id"], "member_gap": 1}
    for side, offset in zip(("front", "back"), offsets, strict=True):
        teeth = {each["piece"]: {"counted": each["teeth_provided"] - 2} for each in entry["contacts"] if counted}
        if spoilt and side == "front":
            chord = entry["contacts"][0]
            teeth[chord["piece"]]["defect"] = chord["teeth_provided"] - 2 - chord["teeth_required"] * 2 // 3
        reading[side] = {"offset": list(offset), "rotation": 1, "teeth": teeth}
    return reading


def _someone(role: Role) -> User:
    """A manager can stand in for any role, and there is always one."""
    people = User.objects.filter(is_active=True).order_by("pk")
    return people.filter(role=role).first() or people.filter(role=Role.MANAGER)[0]
