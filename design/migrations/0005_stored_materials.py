from typing import Any

from django.db import migrations

from design.summary import materials_of


def list_stored_materials(apps: Any, schema_editor: Any) -> None:
    holding: dict[tuple[str, str], list[int]] = {}
    designs = apps.get_model("design", "Design").objects.filter(state__in=["pass", "fail"])
    for pk, result in designs.values_list("pk", "result").iterator(100):
        for material in materials_of(result):
            holding.setdefault(material, []).append(pk)
    materials = apps.get_model("design", "Material")
    link = materials.designs.through
    for (kind, name), ids in holding.items():
        material = materials.objects.get_or_create(kind=kind, name=name)[0]
        links = [link(material_id=material.pk, design_id=pk) for pk in ids]
        link.objects.bulk_create(links, batch_size=1000, ignore_conflicts=True)


class Migration(migrations.Migration):
    dependencies = [("design", "0004_materials")]

    operations = [migrations.RunPython(list_stored_materials, migrations.RunPython.noop)]
