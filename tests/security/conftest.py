import pytest

from design.drawings import pdf
from tests.records import *  # noqa: F403
from tests.security.marked import Marked
from tests.site.girders import remember_designs


@pytest.fixture
def marked(people, monkeypatch):
    remember_designs(monkeypatch)
    return Marked(people)


@pytest.fixture
def no_drawing(monkeypatch):
    """Everything up to the PDF renderer runs; it would take most of the time."""
    blank = pdf.print_html("<p>blank</p>")
    monkeypatch.setattr(pdf, "print_html", lambda html: blank)
