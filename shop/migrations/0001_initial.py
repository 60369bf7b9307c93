import django.contrib.auth.validators
import django.core.validators
import django.db.models.deletion
import django.db.models.functions.text
import django.utils.timezone
from django.conf import settings
from django.db import migrations, models

import shop.models.jobs
import shop.models.plant
import shop.models.production


class Migration(migrations.Migration):
    initial = True

    dependencies = [
        ("design", "0001_initial"),
    ]

    operations = [
        migrations.CreateModel(
            name="User",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("password", models.CharField(max_length=128, verbose_name="password")),
                ("last_login", models.DateTimeField(blank=True, null=True, verbose_name="last login")),
                (
                    "username",
                    models.CharField(
                        max_length=60,
                        unique=True,
                        validators=[django.contrib.auth.validators.UnicodeUsernameValidator()],
                        verbose_name="user name",
                    ),
                ),
                ("name", models.CharField(blank=True, max_length=100, verbose_name="full name")),
                (
                    "role",
                    models.CharField(
                        choices=[("manager", "Manager"), ("designer", "Designer"), ("inspector", "Inspector")],
                        default="designer",
                        max_length=20,
                        verbose_name="role",
                    ),
                ),
                (
                    "units",
                    models.CharField(
                        choices=[("metric", "Millimetres"), ("imperial", "Feet-inches-sixteenths")],
                        default="metric",
                        max_length=10,
                        verbose_name="show lengths in",
                    ),
                ),
                ("is_active", models.BooleanField(default=True, verbose_name="may sign in")),
                ("created_at", models.DateTimeField(auto_now_add=True)),
            ],
            options={
                "ordering": [django.db.models.functions.text.Lower("username")],
                "constraints": [
                    models.UniqueConstraint(
                        django.db.models.functions.text.Lower("username"), name="username_unique_in_any_case"
                    )
                ],
            },
        ),
        migrations.CreateModel(
            name="ApiToken",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("name", models.CharField(max_length=60, verbose_name="token name")),
                ("digest", models.CharField(max_length=64, unique=True)),
                ("created_at", models.DateTimeField(auto_now_add=True)),
                ("last_used_on", models.DateField(blank=True, null=True)),
                (
                    "user",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE, related_name="tokens", to=settings.AUTH_USER_MODEL
                    ),
                ),
            ],
            options={
                "ordering": ["pk"],
            },
        ),
        migrations.CreateModel(
            name="Customer",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                (
                    "name",
                    models.CharField(
                        max_length=100, validators=[shop.models.jobs.one_printable_line], verbose_name="name"
                    ),
                ),
                (
                    "contact",
                    models.CharField(
                        blank=True,
                        max_length=100,
                        validators=[shop.models.jobs.one_printable_line],
                        verbose_name="contact",
                    ),
                ),
                (
                    "phone",
                    models.CharField(
                        blank=True,
                        max_length=40,
                        validators=[shop.models.jobs.one_printable_line],
                        verbose_name="phone",
                    ),
                ),
                ("email", models.EmailField(blank=True, max_length=254, verbose_name="email")),
                (
                    "address",
                    models.CharField(
                        blank=True,
                        max_length=200,
                        validators=[shop.models.jobs.one_printable_line],
                        verbose_name="address",
                    ),
                ),
            ],
            options={
                "ordering": [django.db.models.functions.text.Lower("name")],
                "constraints": [
                    models.UniqueConstraint(django.db.models.functions.text.Lower("name"), name="customer_name_unique")
                ],
            },
        ),
        migrations.CreateModel(
            name="Job",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                (
                    "name",
                    models.CharField(
                        max_length=100, validators=[shop.models.jobs.one_printable_line], verbose_name="job name"
                    ),
                ),
                (
                    "address",
                    models.CharField(
                        blank=True,
                        max_length=200,
                        validators=[shop.models.jobs.one_printable_line],
                        verbose_name="site address",
                    ),
                ),
                (
                    "reference",
                    models.CharField(
                        blank=True,
                        max_length=40,
                        validators=[shop.models.jobs.one_printable_line],
                        verbose_name="job number",
                    ),
                ),
                (
                    "loads",
                    models.JSONField(
                        help_text="The `loads` of a truss file, as typed. The job's trusses inherit them."
                    ),
                ),
                ("created_at", models.DateTimeField(auto_now_add=True)),
                ("updated_at", models.DateTimeField(auto_now=True, db_index=True)),
                (
                    "customer",
                    models.ForeignKey(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="jobs",
                        to="shop.customer",
                    ),
                ),
            ],
            options={
                "ordering": ["pk"],
            },
        ),
        migrations.CreateModel(
            name="AuditEntry",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("at", models.DateTimeField(auto_now_add=True)),
                (
                    "action",
                    models.CharField(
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
                            ("person_added", "added the person"),
                            ("person_changed", "changed the person"),
                            ("password_set", "set the password of"),
                            ("token_issued", "made the token"),
                            ("token_revoked", "revoked the token"),
                        ],
                        max_length=30,
                    ),
                ),
                ("subject", models.CharField(max_length=100)),
                ("changes", models.JSONField(default=dict, help_text="Each changed field's value before and after.")),
                (
                    "actor",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="+", to=settings.AUTH_USER_MODEL
                    ),
                ),
                (
                    "job",
                    models.ForeignKey(
                        null=True, on_delete=django.db.models.deletion.PROTECT, related_name="history", to="shop.job"
                    ),
                ),
            ],
            options={
                "verbose_name_plural": "audit entries",
                "ordering": ["-pk"],
            },
        ),
        migrations.CreateModel(
            name="Plant",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                (
                    "quota",
                    models.PositiveSmallIntegerField(
                        default=3,
                        validators=[django.core.validators.MaxValueValidator(999)],
                        verbose_name="inspections a week, for each table and shift",
                    ),
                ),
                (
                    "suggested_jsi",
                    models.FloatField(
                        default=0.8,
                        validators=[
                            django.core.validators.MinValueValidator(0),
                            django.core.validators.MaxValueValidator(1),
                        ],
                        verbose_name="suggest joints from a JSI of",
                    ),
                ),
                (
                    "address",
                    models.CharField(
                        blank=True,
                        max_length=100,
                        validators=[shop.models.plant.site_address],
                        verbose_name="address that tablets use",
                    ),
                ),
            ],
            options={
                "constraints": [models.CheckConstraint(condition=models.Q(("id", 1)), name="one_plant")],
            },
        ),
        migrations.CreateModel(
            name="Revision",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("number", models.PositiveIntegerField()),
                (
                    "title_block",
                    models.JSONField(help_text="The job, customer, address, reference, mark and quantity at release."),
                ),
                ("code", models.CharField(default=shop.models.production.new_code, max_length=12, unique=True)),
                ("released_at", models.DateTimeField(default=django.utils.timezone.now)),
                (
                    "design",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="+", to="design.design"
                    ),
                ),
                (
                    "released_by",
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
            name="Run",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                (
                    "count",
                    models.PositiveIntegerField(
                        validators=[
                            django.core.validators.MinValueValidator(1),
                            django.core.validators.MaxValueValidator(9999),
                        ],
                        verbose_name="count",
                    ),
                ),
                ("date", models.DateField(db_index=True, default=django.utils.timezone.localdate, verbose_name="date")),
                ("created_at", models.DateTimeField(auto_now_add=True)),
                (
                    "recorded_by",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="+", to=settings.AUTH_USER_MODEL
                    ),
                ),
                (
                    "revision",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="runs", to="shop.revision"
                    ),
                ),
            ],
            options={
                "ordering": ["pk"],
            },
        ),
        migrations.CreateModel(
            name="Hold",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("reason", models.CharField(max_length=200)),
                ("placed_at", models.DateTimeField(auto_now_add=True)),
                ("lifted_at", models.DateTimeField(db_index=True, null=True)),
                (
                    "run",
                    models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name="holds", to="shop.run"),
                ),
            ],
            options={
                "ordering": ["pk"],
            },
        ),
        migrations.CreateModel(
            name="Shift",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                (
                    "name",
                    models.CharField(
                        max_length=40, validators=[shop.models.jobs.one_printable_line], verbose_name="name"
                    ),
                ),
                ("is_active", models.BooleanField(default=True, verbose_name="in use")),
            ],
            options={
                "ordering": ["pk"],
                "abstract": False,
                "constraints": [
                    models.UniqueConstraint(django.db.models.functions.text.Lower("name"), name="shift_name_unique")
                ],
            },
        ),
        migrations.AddField(
            model_name="run",
            name="shift",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.PROTECT, related_name="runs", to="shop.shift", verbose_name="shift"
            ),
        ),
        migrations.CreateModel(
            name="Table",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                (
                    "name",
                    models.CharField(
                        max_length=40, validators=[shop.models.jobs.one_printable_line], verbose_name="name"
                    ),
                ),
                ("is_active", models.BooleanField(default=True, verbose_name="in use")),
            ],
            options={
                "ordering": ["pk"],
                "abstract": False,
                "constraints": [
                    models.UniqueConstraint(django.db.models.functions.text.Lower("name"), name="table_name_unique")
                ],
            },
        ),
        migrations.AddField(
            model_name="run",
            name="table",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.PROTECT, related_name="runs", to="shop.table", verbose_name="table"
            ),
        ),
        migrations.CreateModel(
            name="Truss",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                (
                    "mark",
                    models.CharField(
                        max_length=30, validators=[shop.models.jobs.one_printable_line], verbose_name="mark"
                    ),
                ),
                (
                    "quantity",
                    models.PositiveIntegerField(
                        default=1,
                        validators=[
                            django.core.validators.MinValueValidator(1),
                            django.core.validators.MaxValueValidator(9999),
                        ],
                        verbose_name="quantity",
                    ),
                ),
                (
                    "definition",
                    models.JSONField(help_text="A truss file, as typed. Loads that it leaves out are the job's."),
                ),
                ("created_at", models.DateTimeField(auto_now_add=True)),
                ("updated_at", models.DateTimeField(auto_now=True)),
                (
                    "design",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="+", to="design.design"
                    ),
                ),
                (
                    "job",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="trusses", to="shop.job"
                    ),
                ),
            ],
            options={
                "verbose_name_plural": "trusses",
                "ordering": ["pk"],
            },
        ),
        migrations.AddField(
            model_name="revision",
            name="truss",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.PROTECT, related_name="revisions", to="shop.truss"
            ),
        ),
        migrations.AddConstraint(
            model_name="truss",
            constraint=models.UniqueConstraint(
                models.F("job"), django.db.models.functions.text.Lower("mark"), name="mark_unique_in_job"
            ),
        ),
        migrations.AddConstraint(
            model_name="revision",
            constraint=models.UniqueConstraint(fields=("truss", "number"), name="revision_number_unique"),
        ),
    ]
