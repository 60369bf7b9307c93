from django.contrib import messages
from django.core.exceptions import ValidationError
from django.db.models import Count
from django.db.models.functions import Lower
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _

from ..forms.jobs import CustomerForm
from ..models import Ability, Customer
from ..services.boards import standings
from ..services.customers import add_customer, change_customer, remove_customer
from ..services.search import customers_matching
from .access import actor_of, page, posted
from .boards import page_of, query_of


@page(Ability.VIEW)
def customer_list(request: HttpRequest) -> HttpResponse:
    search = query_of(request)
    customers = Customer.objects.filter(customers_matching(search)).annotate(job_count=Count("jobs"))
    shown = page_of(request, customers.order_by(Lower("name")))
    return render(request, "shop/customer_list.html", {"page": shown, "search": search})


@page(Ability.VIEW)
def customer_page(request: HttpRequest, pk: int) -> HttpResponse:
    customer = get_object_or_404(Customer, pk=pk)
    shown = page_of(request, customer.jobs.order_by("-updated_at"))
    context = {"customer": customer, "page": shown, "rows": standings(shown)}
    return render(request, "shop/customer.html", context)


@page(Ability.DESIGN, "GET", "POST")
def customer_form(request: HttpRequest, pk: int | None = None) -> HttpResponse:
    customer = None if pk is None else get_object_or_404(Customer, pk=pk)
    form = CustomerForm(posted(request), initial=vars(customer) if customer else None)
    if form.is_valid():
        with form.showing_refusals():
            actor, details = actor_of(request), form.cleaned_data
            saved = change_customer(actor, customer, **details) if customer else add_customer(actor, **details)
            return redirect("customer", saved.pk)
    return render(request, "shop/customer_form.html", {"customer": customer, "form": form})


@page(Ability.DESIGN, "POST")
def customer_remove(request: HttpRequest, pk: int) -> HttpResponse:
    customer = get_object_or_404(Customer, pk=pk)
    try:
        remove_customer(actor_of(request), customer)
    except ValidationError as error:
        messages.error(request, error.messages[0])
        return redirect("customer", pk)
    messages.success(request, _("%s was removed.") % customer.name)
    return redirect("customers")
