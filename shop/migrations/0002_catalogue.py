import django.db.models.deletion
from django.conf import settings
from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("shop", "0001_initial"),
    ]

    operations = [
        migrations.CreateModel(
            name="Composite",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("definition", models.JSONField(default=dict)),
            ],
            options={
                "ordering": ["pk"],
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="StockLumber",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("definition", models.JSONField(default=dict)),
            ],
            options={
                "ordering": ["pk"],
                "abstract": False,
            },
        ),
        migrations.AlterField(
            model_name="auditentry",
            name="action",
            field=models.CharField(
                choices=[
                    ("customer_added", "added the customer"),
                    ("customer_changed", "changed the customer"),
                    ("customer_removed", "removed the customer"),
                    ("job_opened", "opened the job"),
                    ("job_changed", "changed the job"),
                    ("truss_added", "added"),
                    ("truss_changed", "changed"),
                    ("truss_removed", "removed"),
                    ("truss_released", "released"),
                    ("run_started", "recorded the run"),
                    ("run_removed", "removed the run"),
                    ("run_inspected", "inspected a truss of"),
                    ("inspection_corrected", "corrected an inspection of"),
                    ("photo_added", "added a photo to an inspection of"),
                    ("hold_placed", "put a hold on"),
                    ("hold_lifted", "lifted a hold on"),
                    ("decision_made", "decided on a failed truss of"),
                    ("plant_added", "added the table or shift"),
                    ("plant_changed", "changed"),
                    ("catalogue_added", "added"),
                    ("catalogue_changed", "changed"),
                    ("catalogue_removed", "removed"),
                    ("catalogue_confirmed", "confirmed"),
                    ("catalogue_unconfirmed", "withdrew the confirmation of"),
                    ("catalogue_default", "set the default series to"),
                    ("person_added", "added the person"),
                    ("person_changed", "changed the person"),
                    ("password_set", "set the password of"),
                    ("token_issued", "made the token"),
                    ("token_revoked", "revoked the token"),
                ],
                max_length=30,
            ),
        ),
        migrations.CreateModel(
            name="PlateSeries",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("definition", models.JSONField(default=dict)),
                ("is_default", models.BooleanField(default=False)),
                ("confirmed_at", models.DateTimeField(null=True)),
                (
                    "confirmed_by",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
            ],
            options={
                "verbose_name_plural": "plate series",
                "ordering": ["-is_default", "pk"],
                "constraints": [
                    models.UniqueConstraint(
                        condition=models.Q(("is_default", True)), fields=("is_default",), name="one_default"
                    )
                ],
            },
        ),
    ]
