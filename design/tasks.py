from celery import shared_task

from . import services


@shared_task(name=services.TASK)
def run_design(design_id: int) -> None:
    services.run_design(design_id)
