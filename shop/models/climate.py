"""The plant's own table of towns, with their snow, rain and wind."""

import re
import unicodedata
from difflib import get_close_matches

from django.core.exceptions import ValidationError
from django.db import models
from django.utils.translation import gettext_lazy as _

from .jobs import one_printable_line

# Each with the other ways in which it is written.
PROVINCES = {
    "AB": ("Alberta", "Alta"),
    "BC": ("British Columbia", "Colombie-Britannique", "B.C.", "C.-B."),
    "MB": ("Manitoba", "Man"),
    "NB": ("New Brunswick", "Nouveau-Brunswick", "N.B."),
    "NL": ("Newfoundland and Labrador", "Newfoundland", "Terre-Neuve-et-Labrador", "Nfld", "NF", "N.L."),
    "NS": ("Nova Scotia", "Nouvelle-Écosse", "N.S.", "N.-É."),
    "NT": ("Northwest Territories", "Territoires du Nord-Ouest", "NWT", "N.W.T."),
    "NU": ("Nunavut",),
    "ON": ("Ontario", "Ont"),
    "PE": ("Prince Edward Island", "Île-du-Prince-Édouard", "PEI", "P.E.I."),
    "QC": ("Québec", "Que", "PQ"),
    "SK": ("Saskatchewan", "Sask"),
    "YT": ("Yukon", "YK"),
}
# In kPa. A little beyond any Canadian site, so that a figure in psf, or a zero for "unknown", is caught.
RANGES = {"ground_snow": (0.1, 15.0), "rain": (0.0, 2.0), "q50": (0.1, 3.0)}
_SHORT = {"saint": "st", "sainte": "st", "ste": "st", "fort": "ft", "mount": "mt"}


def folded(text: str) -> str:
    """The same for every way of typing a name: accents, case, punctuation, St for Saint."""
    return " ".join(_SHORT.get(word, word) for word in _words(text))


def _words(text: str) -> list[str]:
    bare = "".join(letter for letter in unicodedata.normalize("NFKD", text) if not unicodedata.combining(letter))
    return re.findall(r"[^\W_]+", re.sub("['\u2019`]", "", bare.casefold()))


_PROVINCE_CODES = {folded(name): code for code, names in PROVINCES.items() for name in (code, *names)}


def province_code(text: str) -> str | None:
    return _PROVINCE_CODES.get(folded(text))


def _readings(text: str) -> list[tuple[str, str]]:
    """Each way to take the text as a name and a province."""
    words = folded(text).split()
    ends = ((cut, _PROVINCE_CODES.get(" ".join(words[cut:]))) for cut in range(1, len(words)))
    return [(" ".join(words), ""), *((" ".join(words[:cut]), code) for cut, code in ends if code)]


class TownManager(models.Manager["Town"]):
    def named(self, text: str) -> list["Town"]:
        """Those that the text names outright. Several for Windsor, or for Ottawa without its district."""
        return self._named(text, list(self.all()))

    def one_named(self, text: str) -> "Town | None":
        towns = self.named(text)
        return towns[0] if len(towns) == 1 else None

    def search(self, text: str) -> list["Town"]:
        """Best first: named outright, then by the starts of words, and failing those by near spelling."""
        towns, readings = list(self.all()), _readings(text)
        starts = [town for town in towns if any(town.is_begun_by(*reading) for reading in readings)]
        starts.sort(key=lambda town: not town.key.startswith(readings[-1][0]))
        if found := list(dict.fromkeys([*self._named(text, towns), *starts])):
            return found
        near = get_close_matches(readings[-1][0][:80], {name for town in towns for name in town.names}, 5, 0.75)
        return list(dict.fromkeys(town for name in near for town in towns if name in town.names))

    def _named(self, text: str, towns: list["Town"]) -> list["Town"]:
        for name, province in _readings(text):
            within = [town for town in towns if province in ("", town.province)]
            if name and (found := [town for town in within if name in town.names]):
                whole = [town for town in found if town.key == name]
                # A whole name outranks its own districts, but never a namesake in another province.
                if whole and len({town.province for town in found}) == 1:
                    return whole
                return sorted(found, key=lambda town: not town.key.endswith("city hall"))
        return []


class Town(models.Model):
    name = models.CharField(_("town"), max_length=70, validators=[one_printable_line])
    province = models.CharField(
        _("province"), max_length=2, blank=True, choices={code: names[0] for code, names in PROVINCES.items()}
    )
    key = models.CharField(max_length=200, editable=False, help_text="The name, folded.")
    ground_snow = models.FloatField(_("Ground snow, Ss"), help_text="kPa")
    rain = models.FloatField(_("Rain, Sr"), help_text="kPa")
    q50 = models.FloatField(_("Wind pressure, q50"), null=True, blank=True, help_text="kPa")

    objects = TownManager()

    class Meta:
        ordering = ["key", "province"]
        constraints = [models.UniqueConstraint(fields=["key", "province"], name="town_unique")]

    def __str__(self) -> str:
        return f"{self.name}, {self.province}" if self.province else self.name

    def clean(self) -> None:
        self.key = folded(self.name)[:200]
        errors = {} if self.key or not self.name else {"name": str(_("needs a letter or a digit"))}
        for field, (low, high) in RANGES.items():
            if (value := getattr(self, field)) is not None and not low <= value <= high:
                figures = {"low": low, "high": high, "value": value}
                errors[field] = _("must be from %(low)g to %(high)g kPa, not %(value)g") % figures
        if errors:
            raise ValidationError(errors)

    @property
    def names(self) -> set[str]:
        """The whole name, the name without its district, and each of two names such as Salliq / Coral Harbour."""
        if "(" not in self.name and "/" not in self.name:
            return {self.key}
        return {self.key, *(folded(name) for name in self.name.partition("(")[0].split("/"))}

    def is_begun_by(self, name: str, province: str) -> bool:
        words = [*self.key.split(), *_words(self.name), self.province.lower()]
        begun = all(any(word.startswith(typed) for word in words) for typed in name.split())
        return begun and province in ("", self.province)
