from typing import Any

from django.db import migrations


def begin_histories(apps: Any, schema_editor: Any) -> None:
    """Each stored truss's history starts from the truss as it stands."""
    snapshots = apps.get_model("shop", "Snapshot")
    trusses = apps.get_model("shop", "Truss").objects.filter(snapshots=None).select_related("job")
    kept = ("version", "mark", "quantity", "definition", "design_id")
    snapshots.objects.bulk_create(
        (
            snapshots(
                truss=truss,
                at=truss.updated_at,
                cause="earlier",
                job_loads=truss.job.loads,
                **{field: getattr(truss, field) for field in kept},
            )
            for truss in trusses
        ),
        batch_size=500,
    )


class Migration(migrations.Migration):
    dependencies = [
        ("shop", "0005_hangings_and_history"),
    ]

    operations = [migrations.RunPython(begin_histories, migrations.RunPython.noop)]
