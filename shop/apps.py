from importlib import import_module
from typing import Any

from django.apps import AppConfig
from django.db.models.signals import post_migrate


class ShopConfig(AppConfig):
    name = "shop"

    def ready(self) -> None:
        import_module("shop.site.celery")
        post_migrate.connect(_furnish, sender=self)
        designs, flow = import_module("design.services"), import_module("shop.services.flow")
        designs.finished.connect(flow.follow_design)
        designs.swept.connect(flow.follow_up)
        printing = import_module("shop.services.printing_work")
        designs.finished.connect(printing.follow_design)
        designs.swept.connect(printing.sweep)


def _furnish(**signal: Any) -> None:
    # Not after migrating backwards, which may have removed the tables.
    if not any(backwards for _migration, backwards in signal.get("plan") or ()):
        import_module("shop.services.catalogue").furnish_catalogue()
