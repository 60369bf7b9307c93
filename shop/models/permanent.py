"""Rows that are written once. An auditor must find them as they were made."""

from typing import Any, NoReturn, TypeVar

from django.db import models

Row = TypeVar("Row", bound=models.Model)


def _refuse(model: type[models.Model]) -> NoReturn:
    raise TypeError(f"A stored {model._meta.verbose_name} is never changed or deleted.")


class PermanentQuerySet(models.QuerySet[Row]):
    def update(self, **values: Any) -> NoReturn:
        _refuse(self.model)

    def bulk_update(self, *args: Any, **options: Any) -> NoReturn:
        _refuse(self.model)

    def bulk_create(self, objs: Any, *args: Any, **options: Any) -> list[Row]:
        if args or options.get("update_conflicts"):
            _refuse(self.model)
        return super().bulk_create(objs, **options)

    def delete(self) -> NoReturn:
        _refuse(self.model)

    delete.queryset_only = True  # type: ignore[attr-defined]


class Permanent(models.Model):
    """A subclass's `objects` must be made from PermanentQuerySet."""

    class Meta:
        abstract = True
        base_manager_name = "objects"

    def save(self, **options: Any) -> None:
        if not self._state.adding:
            _refuse(type(self))
        # Or a new object with a stored row's key would overwrite it.
        options["force_insert"] = True
        super().save(**options)

    def delete(self, *args: Any, **options: Any) -> NoReturn:
        _refuse(type(self))
