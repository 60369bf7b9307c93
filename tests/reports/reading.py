"""Reading a report back, as its reader would."""

import csv
import io
import re

from django.utils.html import strip_tags
from pypdf import PdfReader


def words(response, section=None):
    html = response.text
    if section:
        html = re.search(rf'id="{section}">(.*?)</section>', html, re.DOTALL)[1]
    return " ".join(strip_tags(html.replace("<", " <")).split())


def csv_rows(response, **matching):
    rows = csv.DictReader(io.StringIO(response.content.decode("utf-8-sig")))
    return [row for row in rows if matching.items() <= row.items()]


def pdf_of(response):
    assert response["Content-Type"] == "application/pdf"
    return PdfReader(io.BytesIO(response.content))


def text_of(*pages):
    return " ".join(" ".join(page.extract_text() for page in pages).split())
