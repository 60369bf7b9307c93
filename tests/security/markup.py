"""Reads HTML and SVG for markup that should have stayed text, and for what the content security policy forbids."""

import base64
from html.parser import HTMLParser
from typing import NamedTuple
from xml.etree import ElementTree

_SVG = "data:image/svg+xml;base64,"
_LOADING = {"script": "src", "link": "href", "img": "src", "image": "href", "form": "action"}


class Form(NamedTuple):
    method: str
    action: str
    fields: dict


class Reading(HTMLParser):
    """`text` is all that a person could see. `paper` is for the PDF renderer, which may have styles of its own."""

    def __init__(self, source, *, paper=False):
        super().__init__()
        self.paper, self.faults, self.forms, self._texts = paper, [], [], []
        self.feed(source)
        self.text = "\n".join(self._texts)
        self.faults += [source[max(0, at - 80) : at + 20] for at in [source.find("<zq")] if at >= 0]
        self.faults += [f"escaped twice: {text[:100]}" for text in self._texts if "&lt;zq" in text]

    def handle_starttag(self, tag, attrs):
        attrs = dict(attrs)
        self._texts += filter(None, attrs.values())
        self._read_form(tag, attrs)
        address = attrs.get(_LOADING.get(tag)) or ""
        if address.startswith(_SVG):
            ElementTree.fromstring(svg := base64.b64decode(address.removeprefix(_SVG)).decode())
            picture = Reading(svg, paper=self.paper)
            self._texts.append(picture.text)
            self.faults += picture.faults
        inline_style = not self.paper and (tag == "style" or "style" in attrs)
        inline_script = tag == "script" and not address and attrs.get("type") != "application/json"
        handlers = any(name.startswith(("on", "hx-on")) for name in attrs)
        outside = address.startswith(("http:", "https:", "//")) or (attrs.get("href") or "").startswith("javascript:")
        if "zq" in attrs or inline_style or inline_script or handlers or outside:
            self.faults.append(self.get_starttag_text()[:200])

    def _read_form(self, tag, attrs):
        """Roughly as a browser would send it."""
        if tag == "form":
            self.forms.append(Form(attrs.get("method", "get"), attrs.get("action", "").partition("#")[0], {}))
        elif tag in ("input", "select", "textarea") and self.forms and "name" in attrs:
            self._field = attrs["name"]
            if "checked" in attrs or attrs.get("type") not in ("radio", "checkbox", "file"):
                self.forms[-1].fields[self._field] = attrs.get("value") or "on" * ("checked" in attrs)
        elif tag == "option" and "selected" in attrs and self.forms:
            self.forms[-1].fields[self._field] = attrs.get("value", "")

    def handle_data(self, data):
        self._texts.append(data)
