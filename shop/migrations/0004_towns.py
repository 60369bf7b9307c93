from typing import Any

from django.db import migrations, models

import shop.models.jobs


def ship_cities(apps: Any, schema_editor: Any) -> None:
    """NBC 2020, Table C-2: Ss, Sr and q50."""
    cities = [
        ("Vancouver (City Hall)", "vancouver city hall", "BC", 1.8, 0.2, 0.45),
        ("Calgary", "calgary", "AB", 1.1, 0.1, 0.48),
        ("Edmonton", "edmonton", "AB", 1.7, 0.1, 0.45),
        ("Winnipeg", "winnipeg", "MB", 1.9, 0.2, 0.45),
        ("Ottawa (City Hall)", "ottawa city hall", "ON", 2.4, 0.4, 0.41),
        ("Toronto (City Hall)", "toronto city hall", "ON", 0.9, 0.4, 0.44),
        ("Montréal (City Hall)", "montreal city hall", "QC", 2.6, 0.4, 0.44),
        ("Halifax", "halifax", "NS", 1.9, 0.6, 0.58),
    ]
    town, fields = apps.get_model("shop", "Town"), ("name", "key", "province", "ground_snow", "rain", "q50")
    town.objects.bulk_create(town(**dict(zip(fields, city, strict=True))) for city in cities)


class Migration(migrations.Migration):
    dependencies = [
        ("shop", "0003_audit_actions"),
    ]

    operations = [
        migrations.CreateModel(
            name="Town",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                (
                    "name",
                    models.CharField(
                        max_length=70, validators=[shop.models.jobs.one_printable_line], verbose_name="town"
                    ),
                ),
                (
                    "province",
                    models.CharField(
                        blank=True,
                        choices=[
                            ("AB", "Alberta"),
                            ("BC", "British Columbia"),
                            ("MB", "Manitoba"),
                            ("NB", "New Brunswick"),
                            ("NL", "Newfoundland and Labrador"),
                            ("NS", "Nova Scotia"),
                            ("NT", "Northwest Territories"),
                            ("NU", "Nunavut"),
                            ("ON", "Ontario"),
                            ("PE", "Prince Edward Island"),
                            ("QC", "Québec"),
                            ("SK", "Saskatchewan"),
                            ("YT", "Yukon"),
                        ],
                        max_length=2,
                        verbose_name="province",
                    ),
                ),
                ("key", models.CharField(editable=False, help_text="The name, folded.", max_length=200)),
                ("ground_snow", models.FloatField(help_text="kPa", verbose_name="Ground snow, Ss")),
                ("rain", models.FloatField(help_text="kPa", verbose_name="Rain, Sr")),
                ("q50", models.FloatField(blank=True, help_text="kPa", null=True, verbose_name="Wind pressure, q50")),
            ],
            options={
                "ordering": ["key", "province"],
                "constraints": [models.UniqueConstraint(fields=("key", "province"), name="town_unique")],
            },
        ),
        migrations.RunPython(ship_cities, migrations.RunPython.noop),
    ]
