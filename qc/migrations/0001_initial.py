import uuid

import django.db.models.deletion
import django.utils.timezone
from django.conf import settings
from django.db import migrations, models


class Migration(migrations.Migration):
    initial = True

    dependencies = [
        ("shop", "0001_initial"),
        migrations.swappable_dependency(settings.AUTH_USER_MODEL),
    ]

    operations = [
        migrations.CreateModel(
            name="Decision",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                (
                    "kind",
                    models.CharField(
                        choices=[
                            ("repress", "Re-press"),
                            ("replate", "Re-plate"),
                            ("accept", "Accept as built"),
                            ("scrap", "Scrap"),
                        ],
                        max_length=10,
                    ),
                ),
                ("note", models.TextField(blank=True, max_length=2000, verbose_name="note")),
                ("decided_at", models.DateTimeField(default=django.utils.timezone.now)),
                (
                    "jsi",
                    models.FloatField(blank=True, help_text="Recalculated: as built, or of the new plates.", null=True),
                ),
                (
                    "joints",
                    models.JSONField(
                        blank=True,
                        default=list,
                        help_text="Every joint entry that now differs from the revision's, earlier ones too.",
                    ),
                ),
                (
                    "designer",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="+", to=settings.AUTH_USER_MODEL
                    ),
                ),
            ],
            options={
                "ordering": ["pk"],
                "abstract": False,
                "base_manager_name": "objects",
            },
        ),
        migrations.CreateModel(
            name="Inspection",
            fields=[
                ("id", models.UUIDField(default=uuid.uuid4, primary_key=True, serialize=False)),
                ("signed_at", models.DateTimeField(db_index=True, default=django.utils.timezone.now)),
                ("received_at", models.DateTimeField(default=django.utils.timezone.now)),
                ("readings", models.JSONField()),
                ("answer", models.JSONField()),
                (
                    "verdict",
                    models.CharField(
                        choices=[
                            ("pass", "Pass"),
                            ("deviation", "Deviation"),
                            ("incomplete", "Incomplete"),
                            ("fail", "Fail"),
                        ],
                        max_length=10,
                    ),
                ),
                ("note", models.TextField(blank=True, max_length=2000)),
                (
                    "digest",
                    models.CharField(help_text="Hash of what was sent, by which a resend is known.", max_length=64),
                ),
                (
                    "corrects",
                    models.OneToOneField(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="correction",
                        to="qc.inspection",
                    ),
                ),
                (
                    "decision",
                    models.ForeignKey(
                        help_text="The one that a re-inspection followed.",
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="qc.decision",
                    ),
                ),
                (
                    "inspector",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="+", to=settings.AUTH_USER_MODEL
                    ),
                ),
                (
                    "run",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="inspections", to="shop.run"
                    ),
                ),
            ],
            options={
                "ordering": ["received_at"],
                "abstract": False,
                "base_manager_name": "objects",
            },
        ),
        migrations.CreateModel(
            name="NonConformance",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                (
                    "state",
                    models.CharField(
                        choices=[
                            ("open", "Needs a decision"),
                            ("decided", "Needs a re-inspection"),
                            ("closed", "Closed"),
                        ],
                        db_index=True,
                        default="open",
                        max_length=10,
                    ),
                ),
                ("opened_at", models.DateTimeField(default=django.utils.timezone.now)),
                ("closed_at", models.DateTimeField(null=True)),
                (
                    "closed_by",
                    models.OneToOneField(
                        help_text="Empty if it was accepted as built.",
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="closed",
                        to="qc.inspection",
                    ),
                ),
                (
                    "hold",
                    models.OneToOneField(
                        help_text="Its latest.",
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="shop.hold",
                    ),
                ),
                (
                    "inspection",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.PROTECT, related_name="opened", to="qc.inspection"
                    ),
                ),
                (
                    "run",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="nonconformances", to="shop.run"
                    ),
                ),
            ],
            options={
                "ordering": ["pk"],
            },
        ),
        migrations.AddField(
            model_name="inspection",
            name="nonconformance",
            field=models.ForeignKey(
                null=True,
                on_delete=django.db.models.deletion.PROTECT,
                related_name="reinspections",
                to="qc.nonconformance",
            ),
        ),
        migrations.AddField(
            model_name="decision",
            name="nonconformance",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.PROTECT, related_name="decisions", to="qc.nonconformance"
            ),
        ),
        migrations.CreateModel(
            name="Photo",
            fields=[
                ("id", models.UUIDField(default=uuid.uuid4, primary_key=True, serialize=False)),
                ("joint", models.CharField(blank=True, max_length=20)),
                ("face", models.CharField(blank=True, choices=[("front", "Front"), ("back", "Back")], max_length=5)),
                ("received_at", models.DateTimeField(default=django.utils.timezone.now)),
                ("digest", models.CharField(help_text="Hash of the file as it was sent.", max_length=64)),
                ("jpeg", models.BinaryField(help_text="Upright and reduced. Defer it in lists.")),
                (
                    "inspection",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="photos", to="qc.inspection"
                    ),
                ),
            ],
            options={
                "ordering": ["received_at"],
                "abstract": False,
                "base_manager_name": "objects",
            },
        ),
    ]
