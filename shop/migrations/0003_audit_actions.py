from django.db import migrations, models

import shop.models.audit


class Migration(migrations.Migration):
    dependencies = [
        ("shop", "0002_catalogue"),
    ]

    operations = [
        migrations.AlterField(
            model_name="auditentry",
            name="action",
            field=models.CharField(choices=shop.models.audit.actions, max_length=30),
        ),
    ]
