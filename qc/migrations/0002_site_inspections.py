import django.db.models.deletion
from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("qc", "0001_initial"),
    ]

    operations = [
        migrations.AddField(
            model_name="inspection",
            name="installed",
            field=models.ForeignKey(
                blank=True,
                null=True,
                on_delete=django.db.models.deletion.PROTECT,
                related_name="site_%(class)ss",
                to="shop.revision",
            ),
        ),
        migrations.AddField(
            model_name="inspection",
            name="location",
            field=models.CharField(blank=True, help_text="On site, which truss it is.", max_length=80),
        ),
        migrations.AddField(
            model_name="nonconformance",
            name="cause",
            field=models.CharField(blank=True, help_text="On site, where there is no hold to give it.", max_length=200),
        ),
        migrations.AddField(
            model_name="nonconformance",
            name="installed",
            field=models.ForeignKey(
                blank=True,
                null=True,
                on_delete=django.db.models.deletion.PROTECT,
                related_name="site_%(class)ss",
                to="shop.revision",
            ),
        ),
        migrations.AddField(
            model_name="nonconformance",
            name="location",
            field=models.CharField(blank=True, help_text="On site, which truss it is.", max_length=80),
        ),
        migrations.AlterField(
            model_name="decision",
            name="kind",
            field=models.CharField(
                choices=[
                    ("repress", "Re-press"),
                    ("replate", "Re-plate"),
                    ("accept", "Accept as built"),
                    ("scrap", "Scrap"),
                    ("adjust", "Set it right"),
                    ("replace", "Replace"),
                ],
                max_length=10,
            ),
        ),
        migrations.AlterField(
            model_name="inspection",
            name="run",
            field=models.ForeignKey(
                null=True, on_delete=django.db.models.deletion.PROTECT, related_name="%(class)ss", to="shop.run"
            ),
        ),
        migrations.AlterField(
            model_name="nonconformance",
            name="hold",
            field=models.OneToOneField(
                help_text="Its latest.",
                null=True,
                on_delete=django.db.models.deletion.PROTECT,
                related_name="+",
                to="shop.hold",
            ),
        ),
        migrations.AlterField(
            model_name="nonconformance",
            name="run",
            field=models.ForeignKey(
                null=True, on_delete=django.db.models.deletion.PROTECT, related_name="%(class)ss", to="shop.run"
            ),
        ),
        migrations.AddConstraint(
            model_name="inspection",
            constraint=models.CheckConstraint(
                condition=models.Q(
                    models.Q(("installed__isnull", False), ("run__isnull", True)),
                    models.Q(("installed__isnull", True), ("run__isnull", False)),
                    _connector="OR",
                ),
                name="inspection_of_run_or_revision",
            ),
        ),
        migrations.AddConstraint(
            model_name="nonconformance",
            constraint=models.CheckConstraint(
                condition=models.Q(
                    models.Q(("installed__isnull", False), ("run__isnull", True)),
                    models.Q(("installed__isnull", True), ("run__isnull", False)),
                    _connector="OR",
                ),
                name="nonconformance_of_run_or_revision",
            ),
        ),
    ]
