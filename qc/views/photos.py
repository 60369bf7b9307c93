import uuid

from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404

from design.downloads import IN_A_VIEWER
from shop.models import Ability
from shop.views.access import page

from ..models import Photo


@page(Ability.VIEW)
def photo_file(request: HttpRequest, pk: uuid.UUID) -> HttpResponse:
    return photo_response(get_object_or_404(Photo, pk=pk))


def photo_response(photo: Photo) -> HttpResponse:
    headers = {"Content-Disposition": f'inline; filename="{photo.pk}.jpg"', "Cache-Control": "private, no-store"}
    return HttpResponse(bytes(photo.jpeg), content_type="image/jpeg", headers=headers | IN_A_VIEWER)
