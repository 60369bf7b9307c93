from celery import shared_task

from .services import printing_work
from .services.printing import PACKAGES, SHEETS


@shared_task(name=SHEETS.task)
def draw_sheet(sheet_id: int) -> None:
    printing_work.draw_sheet(sheet_id)


@shared_task(name=PACKAGES.task)
def bind_package(package_id: int) -> None:
    printing_work.bind_package(package_id)
