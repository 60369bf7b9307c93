from collections.abc import Callable
from typing import Any

from django import forms
from django.contrib.auth.forms import AuthenticationForm
from django.utils.translation import gettext_lazy as _

from ..models import ApiToken, User
from ..services.attempts import account_of, check_own_password, password_attempt
from .base import Form, field_of


def _password(label: Any, autocomplete: str = "new-password", **options: Any) -> forms.CharField:
    widget = forms.PasswordInput({"autocomplete": autocomplete})
    return forms.CharField(label=label, strip=False, max_length=200, widget=widget, **options)


class SignInForm(AuthenticationForm):
    error_messages = {**AuthenticationForm.error_messages, "invalid_login": _("The user name or password is wrong.")}

    def __init__(self, *, source_for: Callable[[str], str], **options: Any) -> None:
        super().__init__(**options)
        self.source_for = source_for

    def clean(self) -> dict[str, Any]:
        if self.errors:
            return self.cleaned_data
        account = account_of(self.cleaned_data["username"])
        with password_attempt(account, self.source_for(account)):
            return super().clean()


class NewPersonForm(Form):
    username = field_of(User, "username", autofocus=True, autocapitalize="none")
    name = field_of(User, "name")
    role = field_of(User, "role")
    units = field_of(User, "units")
    password = _password(_("Password"), help_text=_("At least 8 characters. They can change it on their Account page."))


class PersonForm(NewPersonForm):
    password = _password(_("New password"), required=False, help_text=_("Leave blank to keep their password."))
    is_active = field_of(User, "is_active")
    is_active.help_text = _("Untick to sign them out and revoke their tokens. Their name stays in the history.")


class PreferencesForm(Form):
    name = field_of(User, "name")
    units = field_of(User, "units")


class PasswordForm(Form):
    current = _password(_("Current password"), "current-password")
    password = _password(_("New password"), help_text=_("At least 8 characters."))
    again = _password(_("New password again"))

    def __init__(self, data: Any, user: User) -> None:
        super().__init__(data)
        self.user = user

    def clean_current(self) -> str:
        check_own_password(self.user, self.cleaned_data["current"])
        return self.cleaned_data["current"]

    def clean(self) -> None:
        typed = self.cleaned_data
        if "password" in typed and typed.get("again", typed["password"]) != typed["password"]:
            self.add_error("again", _("The two new passwords differ."))


class TokenForm(Form):
    prefix = "token"
    name = field_of(ApiToken, "name", placeholder=_("The program that will use it"))
