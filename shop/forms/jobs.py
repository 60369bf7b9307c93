from typing import Any

from django import forms
from django.http import QueryDict
from django.utils.translation import gettext_lazy as _

from ..models import Customer, Job
from ..models.jobs import one_printable_line
from .base import Form, field_of
from .loads import LoadsForm, load_bindings


class CustomerForm(Form):
    name = field_of(Customer, "name", autofocus=True)
    contact = field_of(Customer, "contact")
    phone = field_of(Customer, "phone")
    email = field_of(Customer, "email")
    address = field_of(Customer, "address")


class JobForm(LoadsForm):
    name = field_of(Job, "name", autofocus=True)
    reference = field_of(Job, "reference")
    customer = forms.CharField(
        label=_("Customer"),
        required=False,
        max_length=100,
        validators=[one_printable_line],
        help_text=_("Pick one, or type a new name."),
        widget=forms.TextInput({"list": "customer-names", "autocomplete": "off"}),
    )
    address = field_of(Job, "address")

    def __init__(self, data: QueryDict | None, job: Job, *, imperial: bool) -> None:
        initial = {"name": job.name, "reference": job.reference, "address": job.address, "customer": job.customer}
        super().__init__(data, load_bindings(), {"loads": job.loads}, imperial=imperial, initial=initial)

    @property
    def details(self) -> dict[str, Any]:
        customer = self.cleaned_data["customer"]
        return {
            **{name: self.cleaned_data[name] for name in ("name", "reference", "address")},
            "customer": Customer.objects.named(customer) if customer else None,
            "loads": self.document["loads"],
        }
