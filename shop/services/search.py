"""The one search box. Case and accents do not matter, so `cote` finds `CÔTÉ`."""

import re
import unicodedata
from collections import defaultdict
from dataclasses import dataclass
from functools import cache
from typing import Any

from django.db.models import F, Lookup, Q, QuerySet

from ..models import Customer, Job, Truss
from .boards import listed_jobs

LONGEST_QUERY = 100
MOST_WORDS = 6
_QUOTES = "'’\N{LEFT SINGLE QUOTATION MARK}"


@dataclass(frozen=True)
class Found:
    """The latest first, but customers by name."""

    jobs: QuerySet[Job]
    customers: QuerySet[Customer]
    trusses: QuerySet[Truss]


def search(query: str) -> Found:
    if not words_of(query):
        return Found(Job.objects.none(), Customer.objects.none(), Truss.objects.none())
    return Found(
        listed_jobs().filter(jobs_matching(query)).order_by("-updated_at"),
        Customer.objects.filter(customers_matching(query)),
        _trusses(words_of(query)),
    )


def with_jobs(truss_ids: list[int]) -> list[Truss]:
    """Whole rows for the few that are shown; the search itself reads an index alone."""
    rows = Truss.objects.select_related("job__customer").defer("definition", "job__loads").in_bulk(truss_ids)
    return [rows[pk] for pk in truss_ids if pk in rows]


def words_of(query: str) -> list[str]:
    text = unicodedata.normalize("NFC", query[:LONGEST_QUERY])
    return "".join(each if each.isprintable() and each != "," else " " for each in text).split()[:MOST_WORDS]


def jobs_matching(query: str) -> Q:
    return Q(*map(_in_job, words_of(query)))


def customers_matching(query: str) -> Q:
    return Q(*(_in_any(word, "name", "contact", "address", "phone", "email") for word in words_of(query)))


def _in_job(word: str) -> Q:
    named = Customer.objects.filter(_in_any(word, "name"))
    return _in_any(word, "name", "reference", "address") | Q(customer__in=named)


def _in_any(word: str, *fields: str) -> Q:
    return Q(*(_Holds(F(field), word) for field in fields), _connector=Q.OR)


def _trusses(words: list[str]) -> QuerySet[Truss]:
    """A mark starts with the whole query, or with one word while the others find its job: `lot 7 T03`."""
    ways = [Q(_Starts(F("mark"), " ".join(words)))]
    for word in words if len(words) > 1 else ():
        jobs = Job.objects.filter(*(_in_job(other) for other in words if other != word))
        ways.append(Q(_Starts(F("mark"), word), job__in=jobs))
    return Truss.objects.filter(Q(*ways, _connector=Q.OR)).order_by("-job_id", "mark")


def _plain(text: str) -> str:
    letters = unicodedata.normalize("NFD", text.lower())
    return "".join("'" if each in _QUOTES else each for each in letters if not unicodedata.combining(each))


@cache
def _spellings() -> dict[str, str]:
    spellings: dict[str, str] = defaultdict(str, {"'": _QUOTES})
    for letter in filter(str.isalpha, map(chr, range(0x250))):
        spellings[_plain(letter)] += letter
    return dict(spellings)


def _alike(character: str) -> str:
    cases = {each for each in (character, character.lower(), character.upper()) if len(each) == 1}
    return _spellings().get(_plain(character)) or "".join(sorted(cases))


class _Holds(Lookup):
    """`icontains` knows no accents, and on SQLite no case outside ASCII."""

    prepare_rhs = False
    glob, regex = "*{}*", "{}"

    def as_sql(self, compiler: Any, connection: Any) -> tuple[str, Any]:
        column, parameters = self.process_lhs(compiler, connection)
        choices = [_alike(character) for character in self.rhs]
        if connection.vendor == "sqlite":
            pattern = "".join(f"[{each}]" if len(each) > 1 or each in "*?[" else each for each in choices)
            return f"{column} GLOB %s", [*parameters, self.glob.format(pattern)]
        pattern = "".join(f"[{each}]" if len(each) > 1 else re.escape(each) for each in choices)
        return f"{column} {connection.operators['regex']}", [*parameters, self.regex.format(pattern)]


class _Starts(_Holds):
    glob, regex = "{}*", "^{}"
