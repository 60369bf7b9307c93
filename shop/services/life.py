"""A job's stages."""

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from ..models import Job
from ..models.life import Stage


def require_stage(job: Job, *stages: str) -> None:
    """Raises ValidationError, with the reason, unless the job is at one of these."""
    if job.stage not in stages:
        names = ", ".join(str(Stage(stage).label) for stage in stages)
        text = _("This job's stage is %(stage)s. This step needs one of: %(stages)s.")
        raise ValidationError(text % {"stage": job.get_stage_display(), "stages": names}, code="stage")
