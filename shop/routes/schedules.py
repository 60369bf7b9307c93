"""Truss schedules, in and out."""

from django.urls import URLPattern, URLResolver, path

from design.schedule.writing import FORMATS

from ..api.schedules import ScheduleViewSet
from ..views import schedules

pages: list[URLPattern | URLResolver] = [
    path("jobs/<int:pk>/schedules/new/", schedules.schedule_import, name="schedule-import"),
    path("schedules/<int:pk>/", schedules.schedule_page, name="schedule"),
    path("schedules/<int:pk>/check/", schedules.schedule_check, name="schedule-check"),
    path("schedules/<int:pk>/import/", schedules.schedule_confirm, name="schedule-confirm"),
    path("schedules/<int:pk>/lines/<int:line>.svg", schedules.schedule_picture, name="schedule-picture"),
]
api: list[URLPattern | URLResolver] = [
    path("jobs/<int:pk>/schedules/", ScheduleViewSet.as_view({"post": "read"}), name="job-schedules"),
    path("schedules/<int:pk>/", ScheduleViewSet.as_view({"get": "retrieve"}), name="schedule-detail"),
    path("schedules/<int:pk>/import/", ScheduleViewSet.as_view({"post": "take"}), name="schedule-import"),
    path(
        "schedules/<int:pk>/lines/<int:line>/picture/",
        ScheduleViewSet.as_view({"get": "picture"}),
        name="schedule-picture",
    ),
]
for kind in FORMATS:
    given = {"file_format": kind}
    pages += [
        path(f"jobs/<int:pk>/schedule.{kind}", schedules.schedule_export, given, f"job-schedule-{kind}"),
        path(f"schedules/template.{kind}", schedules.schedule_template, given, f"schedule-template-{kind}"),
    ]
    api += [
        path(
            f"jobs/<int:pk>/schedule-{kind}/", ScheduleViewSet.as_view({"get": "export"}), given, f"job-schedule-{kind}"
        ),
        path(
            f"schedules/template-{kind}/",
            ScheduleViewSet.as_view({"get": "template"}),
            given,
            f"schedule-template-{kind}",
        ),
    ]
