from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [("design", "0001_initial")]

    operations = [
        migrations.RenameField(model_name="design", old_name="catalogue", new_name="engine"),
        migrations.AlterField(
            model_name="design",
            name="engine",
            field=models.CharField(help_text="Hash of the engine's source.", max_length=64),
        ),
        migrations.AlterField(
            model_name="design",
            name="input",
            field=models.JSONField(help_text="The truss file, in plain mm, N and kPa, with its catalogue."),
        ),
        migrations.AlterField(
            model_name="design",
            name="key",
            field=models.CharField(help_text="Hash of the input, software and engine.", max_length=64, unique=True),
        ),
    ]
