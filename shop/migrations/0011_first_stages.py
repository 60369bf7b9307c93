from typing import Any

from django.db import migrations


def give_stages(apps: Any, schema_editor: Any) -> None:
    """Shipping was not recorded before, so a job with runs stays in production until someone ships it."""
    jobs = apps.get_model("shop", "Job").objects
    jobs.filter(trusses__revisions__isnull=False).update(stage="released")
    jobs.filter(trusses__revisions__runs__isnull=False).update(stage="production")


class Migration(migrations.Migration):
    dependencies = [("shop", "0010_job_life")]

    operations = [migrations.RunPython(give_stages, migrations.RunPython.noop)]
