from typing import Any

from django.utils import timezone
from django.utils.translation import gettext as _
from rest_framework import authentication, exceptions, permissions
from rest_framework.request import Request

from ..models import Ability, ApiToken, User


class BearerAuthentication(authentication.TokenAuthentication):
    keyword = "Bearer"

    def authenticate_credentials(self, key: str) -> tuple[User, ApiToken]:
        tokens = ApiToken.objects.filter(digest=ApiToken.digest_of(key), user__is_active=True)
        token = tokens.select_related("user").first()
        if token is None:
            raise exceptions.AuthenticationFailed(_("The token is unknown or has been revoked."))
        # By the day, so that reading does not write each time.
        if token.last_used_on != (today := timezone.localdate()):
            ApiToken.objects.filter(pk=token.pk).update(last_used_on=today)
        return token.user, token


class RolePermission(permissions.BasePermission):
    """Every role reads and designers write, except where a view's `abilities` names one for the action."""

    def has_permission(self, request: Request, view: Any) -> bool:
        if not isinstance(request.user, User):
            return False
        usual = Ability.VIEW if request.method in permissions.SAFE_METHODS else Ability.DESIGN
        request.user.require(getattr(view, "abilities", {}).get(getattr(view, "action", None), usual))
        return True
