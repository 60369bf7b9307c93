"""People, and the caller's own account and tokens."""

from typing import Any

from django.contrib.auth import update_session_auth_hash
from django.core.exceptions import ValidationError
from django.db.models import QuerySet
from django.utils.translation import gettext as _
from drf_spectacular.utils import extend_schema
from rest_framework import mixins, serializers, status, viewsets
from rest_framework.request import Request
from rest_framework.response import Response

from design.api.protocol import StrictSerializer

from ..models import Ability, ApiToken, User
from ..services.attempts import check_own_password
from ..services.people import add_person, change_person, issue_token, revoke_token, tokens_open_to
from ..views.access import actor_of
from .truss_actions import valid

_ACTIONS = ("list", "retrieve", "create", "update", "partial_update", "destroy", "password")
_OWN = dict.fromkeys(_ACTIONS, Ability.VIEW)


def _password(**options: Any) -> serializers.CharField:
    return serializers.CharField(write_only=True, trim_whitespace=False, max_length=200, **options)


class PersonSerializer(StrictSerializer, serializers.ModelSerializer):
    password = _password(required=False, help_text="A new person needs one.")

    class Meta:
        model = User
        fields = ["id", "username", "name", "role", "units", "is_active", "password", "last_login", "created_at"]
        read_only_fields = ["last_login"]


class AccountSerializer(StrictSerializer, serializers.ModelSerializer):
    class Meta:
        model = User
        fields = ["id", "username", "name", "role", "units"]
        read_only_fields = ["username", "role"]


class PasswordSerializer(StrictSerializer):
    current = _password()
    password = _password()


class TokenSerializer(StrictSerializer, serializers.ModelSerializer):
    class Meta:
        model = ApiToken
        fields = ["id", "name", "created_at", "last_used_on"]
        read_only_fields = ["last_used_on"]


class NewTokenSerializer(TokenSerializer):
    secret = serializers.SerializerMethodField(help_text="It cannot be read again.")

    class Meta(TokenSerializer.Meta):
        fields = [*TokenSerializer.Meta.fields, "secret"]

    def get_secret(self, token: ApiToken) -> str:
        return self.context["secret"]


class PersonViewSet(mixins.CreateModelMixin, mixins.UpdateModelMixin, viewsets.ReadOnlyModelViewSet):
    """Managers alone, even to read. A person is deactivated with `is_active`, never deleted."""

    queryset = User.objects.all()
    serializer_class = PersonSerializer
    filterset_fields = ["username", "role", "is_active"]
    abilities = dict.fromkeys([*_ACTIONS, None, "metadata"], Ability.MANAGE_PEOPLE)

    def perform_create(self, serializer: Any) -> None:
        if "password" not in serializer.validated_data:
            raise serializers.ValidationError({"password": [_("A new person needs a password.")]})
        serializer.instance = add_person(actor_of(self.request), **serializer.validated_data)

    def perform_update(self, serializer: Any) -> None:
        serializer.instance = change_person(actor_of(self.request), serializer.instance, **serializer.validated_data)


class AccountViewSet(viewsets.ViewSet):
    serializer_class = AccountSerializer
    abilities = _OWN

    def retrieve(self, request: Request) -> Response:
        """Who the caller is."""
        return Response(AccountSerializer(actor_of(request)).data)

    def partial_update(self, request: Request) -> Response:
        """Changes the caller's own name or units."""
        actor = actor_of(request)
        return Response(AccountSerializer(change_person(actor, actor, **valid(AccountSerializer, request.data))).data)

    @extend_schema(request=PasswordSerializer, responses={204: None})
    def password(self, request: Request) -> Response:
        """Changes the caller's password, which signs their other browsers out."""
        actor, sent = actor_of(request), valid(PasswordSerializer, request.data)
        try:
            check_own_password(actor, sent["current"])
        except ValidationError as error:
            raise serializers.ValidationError({"current": error.messages}) from None
        changed = change_person(actor, actor, password=sent["password"])
        if request.auth is None:
            update_session_auth_hash(request, changed)
        return Response(status=status.HTTP_204_NO_CONTENT)


class TokenViewSet(mixins.ListModelMixin, mixins.DestroyModelMixin, viewsets.GenericViewSet):
    """The caller's own tokens. A manager may also list another person's, and revoke them."""

    queryset = ApiToken.objects.all()
    serializer_class = TokenSerializer
    filterset_fields = ["name", "user"]
    abilities = _OWN

    def get_queryset(self) -> QuerySet[ApiToken]:
        if self.action == "destroy" or self.request.query_params.get("user"):
            return tokens_open_to(actor_of(self.request))
        return ApiToken.objects.filter(user=self.request.user.pk or 0)

    @extend_schema(responses={201: NewTokenSerializer})
    def create(self, request: Request) -> Response:
        secret = issue_token(actor_of(request), **valid(TokenSerializer, request.data))
        token = ApiToken.objects.get(digest=ApiToken.digest_of(secret))
        return Response(NewTokenSerializer(token, context={"secret": secret}).data, status.HTTP_201_CREATED)

    def perform_destroy(self, instance: ApiToken) -> None:
        revoke_token(actor_of(self.request), instance)
