from contextlib import suppress
from typing import Any

from django import forms
from django.utils.translation import gettext as _

from design.sheets import LARGEST_FILE, SheetError
from design.sheets.delimited import decoded, tidied

from ..models.schedules import Upload

LONGEST_TEXT = 800_000  # characters, which stay under Django's limit for a form in any script


class UploadForm(forms.Form):
    """A file, pasted text or else the upload on show, cleaned to the arguments of `read_upload`."""

    file = forms.FileField(required=False, allow_empty_file=True)
    text = forms.CharField(required=False, strip=False)
    sheet = forms.CharField(required=False, max_length=100)
    skip_unknown = forms.BooleanField(required=False)

    def __init__(self, *data: Any, upload: Upload | None) -> None:
        self.upload, self.shown = upload, _text_of(upload)
        super().__init__(*data)
        self.initial = {"text": self.shown}

    def clean(self) -> dict[str, Any]:
        data, upload = self.cleaned_data, self.upload
        file, text = data.get("file"), data.get("text", "").replace("\r\n", "\n")
        typed = bool(text.strip()) and text != self.shown
        options = {"sheet": data.get("sheet", ""), "skip_unknown": data.get("skip_unknown", False)}
        if file and typed:
            raise forms.ValidationError(_("There is both a file and typed text. Clear the text, or choose no file."))
        if file:
            return {"content": file.read(LARGEST_FILE + 1), "name": file.name, **options}
        if typed:
            return {
                "content": text.encode(),
                "name": upload.name if upload and self.shown else _("Pasted text"),
                **options,
            }
        if upload:
            return {
                "content": bytes(upload.content),
                "name": upload.name,
                **options,
                "sheet": options["sheet"] or upload.sheet,
            }
        raise forms.ValidationError(_("Choose a file, or paste the rows with their header."))


def _text_of(upload: Upload | None) -> str:
    """For correcting in place; empty for a workbook."""
    with suppress(SheetError):
        if upload and len(upload.content) <= LONGEST_TEXT:
            return tidied(decoded(bytes(upload.content))[0])
    return ""
