"""Does what the print workers would, in this process, and reads what they made."""

import io
import subprocess

from PIL import Image
from pypdf import PdfReader

from shop.models.printing import Package, Progress, Sheet
from shop.services.printing import pdf_of, print_job
from shop.services.printing_work import bind_package, draw_sheet

SITE = "http://truss-server:8000"


def queued(model):
    return list(model.objects.filter(state=Progress.QUEUED).values_list("pk", flat=True))


def run_the_press():
    while sheets := queued(Sheet):
        for pk in sheets:
            draw_sheet(pk)
    for pk in queued(Package):
        bind_package(pk)


def printed(actor, job, kind="both", **form):
    package = print_job(actor, job, kind=kind, site=SITE, **form)
    run_the_press()
    return Package.objects.get(pk=package.pk)


def read(package):
    return PdfReader(io.BytesIO(b"".join(pdf_of(package))))


def picture(pdf, page=1):
    """In grey, at 150 dots an inch."""
    command = ["pdftoppm", "-gray", "-r", "150", "-f", str(page), "-l", str(page), "-"]
    return Image.open(io.BytesIO(subprocess.run(command, input=pdf, capture_output=True, check=True).stdout))


def text_in_lines(pdf, page):
    command = ["pdftotext", "-layout", "-f", str(page), "-l", str(page), "-", "-"]
    return subprocess.run(command, input=pdf, capture_output=True, check=True).stdout.decode()


def logo(colour="navy"):
    Image.new("RGB", (300, 100), colour).save(png := io.BytesIO(), "PNG")
    return png.getvalue()
