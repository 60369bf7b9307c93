from django.http import HttpResponse
from django.shortcuts import get_object_or_404
from rest_framework.request import Request
from rest_framework.views import APIView

from design.api.views import AnyAccept, drawing_schema, wants_imperial
from design.downloads import calculations_response
from design.models import Design

from ..models import Revision, Truss
from ..views.calculations import calculations_pdf


class TrussCalculationsView(APIView):
    content_negotiation_class = AnyAccept

    @drawing_schema
    def get(self, request: Request, pk: int) -> HttpResponse:
        """The calculation report of the truss's current design."""
        return calculations_pdf(get_object_or_404(Truss, pk=pk), imperial=wants_imperial(request))


class RevisionCalculationsView(APIView):
    content_negotiation_class = AnyAccept

    @drawing_schema
    def get(self, request: Request, pk: int) -> HttpResponse:
        """The calculation report of the truss as it was released."""
        return calculations_pdf(get_object_or_404(Revision, pk=pk), imperial=wants_imperial(request))


class DesignCalculationsView(APIView):
    content_negotiation_class = AnyAccept

    @drawing_schema
    def get(self, request: Request, pk: int) -> HttpResponse:
        """The calculation report, with no job in its title block."""
        design = get_object_or_404(Design, pk=pk)
        name = design.input.get("name", "")
        return calculations_response(design, name=name, imperial=wants_imperial(request), mark=name)
