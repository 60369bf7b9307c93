from typing import Any

from django.contrib import messages
from django.contrib.auth import update_session_auth_hash
from django.db.models.functions import Lower
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _

from ..forms.people import NewPersonForm, PasswordForm, PersonForm, PreferencesForm, TokenForm
from ..models import Ability, Plant, User
from ..services.people import add_person, change_person, issue_token, revoke_token, tokens_open_to
from .access import actor_of, page, posted


@page(Ability.MANAGE_PEOPLE)
def people_list(request: HttpRequest) -> HttpResponse:
    return render(request, "shop/people.html", {"people": User.objects.order_by("-is_active", Lower("username"))})


@page(Ability.MANAGE_PEOPLE, "GET", "POST")
def person_form(request: HttpRequest, pk: int | None = None) -> HttpResponse:
    actor = actor_of(request)
    person = None if pk is None else get_object_or_404(User, pk=pk)
    if person:
        initial = {field: getattr(person, field) for field in ("username", "name", "role", "units", "is_active")}
        form: NewPersonForm = PersonForm(posted(request), initial=initial)
    else:
        form = NewPersonForm(posted(request), initial={"units": Plant.current().units})
    if form.is_valid():
        with form.showing_refusals():
            details = form.cleaned_data
            saved = change_person(actor, person, **details) if person else add_person(actor, **details)
            messages.success(request, _("%s was saved.") % saved)
            if saved == actor:
                update_session_auth_hash(request, saved)
                return redirect("people" if saved.can_manage_people else "home")
            return redirect("people")
    return render(request, "shop/person_form.html", {"person": person, "form": form})


@page(Ability.VIEW, "GET", "POST")
def account(request: HttpRequest) -> HttpResponse:
    form = PreferencesForm(posted(request), initial=_preferences(actor_of(request)))
    if form.is_valid():
        with form.showing_refusals():
            change_person(actor_of(request), actor_of(request), **form.cleaned_data)
            messages.success(request, _("Your preferences were saved."))
            return redirect("account")
    return _account_page(request, preferences=form)


@page(Ability.VIEW, "POST")
def change_password(request: HttpRequest) -> HttpResponse:
    actor = actor_of(request)
    form = PasswordForm(request.POST, actor)
    if form.is_valid():
        with form.showing_refusals():
            update_session_auth_hash(request, change_person(actor, actor, password=form.cleaned_data["password"]))
            messages.success(request, _("Your password was changed."))
            return redirect("account")
    return _account_page(request, password=form)


@page(Ability.VIEW, "POST")
def new_token(request: HttpRequest) -> HttpResponse:
    form = TokenForm(request.POST)
    if form.is_valid():
        # Shown in this answer and nowhere else: a redirect would have to store it.
        return _account_page(request, secret=issue_token(actor_of(request), name=form.cleaned_data["name"]))
    return _account_page(request, token=form)


@page(Ability.VIEW, "POST")
def token_revoke(request: HttpRequest, pk: int) -> HttpResponse:
    token = get_object_or_404(tokens_open_to(actor_of(request)), pk=pk)
    revoke_token(actor_of(request), token)
    messages.success(request, _("The token %s no longer works.") % token.name)
    return redirect("account") if token.user == actor_of(request) else redirect("person-edit", token.user_id)


def _account_page(request: HttpRequest, **shown: Any) -> HttpResponse:
    actor = actor_of(request)
    blank = {
        "preferences": PreferencesForm(initial=_preferences(actor)),
        "password": PasswordForm(None, actor),
        "token": TokenForm(),
    }
    return render(request, "shop/account.html", {**blank, **shown, "tokens": actor.tokens.all()})


def _preferences(user: User) -> dict[str, str]:
    return {"name": user.name, "units": user.units}
