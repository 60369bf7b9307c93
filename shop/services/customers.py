from typing import Any

from django.core.exceptions import ValidationError
from django.db import transaction
from django.utils.translation import gettext as _

from ..models import Ability, Customer, User
from .audit import Action, assign, record


@transaction.atomic
def add_customer(actor: User, **details: Any) -> Customer:
    actor.require(Ability.DESIGN)
    customer = Customer(**details)
    _save(customer)
    record(actor, Action.CUSTOMER_ADDED, customer)
    return customer


@transaction.atomic
def change_customer(actor: User, customer: Customer, **details: Any) -> Customer:
    actor.require(Ability.DESIGN)
    customer = Customer.objects.select_for_update().get(pk=customer.pk)
    if changes := assign(customer, details):
        _save(customer)
        record(actor, Action.CUSTOMER_CHANGED, customer, changes=changes)
    return customer


@transaction.atomic
def remove_customer(actor: User, customer: Customer) -> None:
    actor.require(Ability.DESIGN)
    if customer.jobs.exists():
        raise ValidationError(_("A customer who has jobs cannot be removed."))
    record(actor, Action.CUSTOMER_REMOVED, customer)
    customer.delete()


def _save(customer: Customer) -> None:
    customer.clean_fields()
    if Customer.objects.filter(name__iexact=customer.name).exclude(pk=customer.pk).exists():
        raise ValidationError({"name": _("There is already a customer of this name.")})
    customer.save()
