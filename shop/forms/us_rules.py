"""The US rules on the truss form, and the form for adjusted values."""

from typing import Any

from django.http import QueryDict
from django.utils.translation import gettext as _

from design.core.us_values.given import IN_WOOD

from .bindings import Binding, Rows
from .document import DocumentForm
from .values import Length, Pick, Pressure, Value


def us_bindings() -> list[Binding]:
    coatings = {
        None: _("None"),
        "epoxy": _("Epoxy primer"),
        "coal_tar": _("Coal-tar epoxy"),
        "mastic": _("Wash primer and mastic"),
        "galvanized": _("Hot-dip galvanized"),
    }
    usual, unknown = _("As TPIC"), _("Unknown: 0.6 of it")
    fields = {
        "ignore_partitions": Pick(_("Light partitions, 6.2.2.1"), {False: usual, True: _("Ignored if allowed")}),
        "attic_live_alone": Pick(_("Attic live load, 6.2.2.2"), {False: usual, True: _("Not with snow")}),
        "uplift_dead": Pick(_("Dead load in uplift, 6.2.2.4"), {False: usual, True: _("Its least weight")}),
        "chase_loading": Pick(_("Live load at a chase, 6.2.2.5"), {False: usual, True: _("Also off beside it")}),
        "least_top_dead": Pressure(_("Least top chord weight"), unknown),
        "least_bottom_dead": Pressure(_("Least bottom chord weight"), unknown),
        "coating": Pick(_("Plate coating, 6.5.1"), coatings),
        "pool": Pick(_("Over a swimming pool, 6.5.3"), {False: _("No"), True: _("Yes")}),
    }
    columns = {"joint": Value(_("Joint"), "J3"), "x": Length(_("Or at x")), "y": Length(_("and y")), "C_q": Value("Cq")}
    return [
        *(Binding(f"us_rules.{key}", key, field) for key, field in fields.items()),
        Rows("us_rules.joints", "quality_joints", _("Joints with their own Cq"), columns, optional=["joint", "x", "y"]),
    ]


def value_names() -> dict[str, str]:
    return {
        "F_b": _("Bending"),
        "F_t": _("Tension"),
        "F_v": _("Shear"),
        "F_c_perp": _("Bearing"),
        "F_c": _("Compression"),
        "E": _("Stiffness"),
        "V_LR": _("Plate teeth"),
        "V_t": _("Plate tension"),
        "V_s": _("Plate shear"),
    }


def _conditions() -> dict[str, Value]:
    loads = {
        "normal": _("Normal, 10 years"),
        "permanent": _("Permanent"),
        "snow": _("Snow, 2 months"),
        "construction": _("Construction, 7 days"),
        "wind": _("Wind"),
        "earthquake": _("Earthquake"),
        "impact": _("Impact"),
    }
    moisture = {
        "dry": _("Dry"),
        "green": _("Green when plated"),
        "green_until_sheathed": _("Green when sheathed too"),
        "wet": _("Wet in service"),
    }
    treatments = {
        "none": _("None"),
        "preservative": _("Preservative"),
        "incised": _("Preservative, incised"),
        "fire_retardant": _("Fire retardant"),
    }
    gradings = {"visual": _("Visual"), "machine_evaluated": "MEL", "machine_stress_rated": "MSR"}
    return {
        "size": Value(_("Nominal size"), "2x4"),
        "loads": Pick(_("Shortest load"), loads),
        "C_D": Value(_("A lower duration factor"), _("As listed")),
        "moisture": Pick(_("Moisture"), moisture),
        "temperature": Value(_("Sustained heat, °F"), _("100 or less")),
        "treatment": Pick(_("Treatment"), treatments),
        "member": Pick(_("Member"), {"chord": _("Chord"), "girder": _("Girder's chord"), "web": _("Web")}),
        "trusses": Value(_("Trusses in the row, or plies"), "1", inputmode="numeric"),
        "spacing": Value(_("Spacing, in")),
        "sheathing": Value(_("Wood panel sheathing, in"), _("None")),
        "joined": Pick(_("Other load spreader"), {False: _("None"), True: _("Gypsum, flooring or the like")}),
        "flat_use": Pick(_("Bends about its"), {False: _("Strong axis"), True: _("Weak axis")}),
        "C_fu": Value(_("Flat use factor, if over 2 in thick"), _("From the NDS")),
        "buckling_length": Value(_("Buckling length, in"), _("If bent and compressed")),
        "grading": Pick(_("Grading"), gradings),
        "shear_basis": Pick(_("Fv is from"), {name: f"ASTM {name}" for name in ("D245-99", "D245-88")}),
        "split": Value(_("Longest split, in"), _("Unknown")),
        "shake": Value(_("Largest shake, in"), _("Unknown")),
        "plated_face": Pick(_("Plate is in the"), {"wide": _("Wide face"), "narrow": _("Narrow face")}),
        "C_q": Value(_("This joint's Cq"), _("The plant's")),
    }


class AdjustedValuesForm(DocumentForm):
    def __init__(self, data: QueryDict | None) -> None:
        fields, self.names = _conditions(), value_names()
        for name, label in self.names.items():
            fields[f"reference.{name}"] = Value(label, "psi" if name in IN_WOOD else "lb/in")
            if name in IN_WOOD:
                fields[f"C_i.{name}"] = Value(_("%s: incising factor") % label)
                fields[f"C_tr.{name}"] = Value(_("%s: treatment factor") % label)
        bindings = [Binding(path, path.replace(".", "_"), field) for path, field in fields.items()]
        super().__init__(data, bindings, {}, imperial=True, initial={})

    @property
    def value_rows(self) -> list[tuple[str, str, list[Any]]]:
        def cells(name: str) -> list[Any]:
            columns = ("reference", "C_i", "C_tr") if name in IN_WOOD else ("reference",)
            return [self[f"{column}_{name}"] for column in columns]

        return [(name, label, cells(name)) for name, label in self.names.items()]
