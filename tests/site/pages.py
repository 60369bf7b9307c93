"""Reads a page's form as a browser would send it."""

from html.parser import HTMLParser


class _Inputs(HTMLParser):
    def __init__(self):
        super().__init__()
        self.values, self._select, self._in_template = {}, None, False

    def handle_starttag(self, tag, attrs):
        attrs = dict(attrs)
        if tag == "template":
            self._in_template = True
        elif self._in_template:
            return
        elif tag == "select":
            self._select = attrs["name"]
        elif tag == "option" and self._select and ("selected" in attrs or self._select not in self.values):
            self.values[self._select] = attrs["value"]
        elif tag == "input" and (attrs["type"] not in ("radio", "checkbox") or "checked" in attrs):
            self.values[attrs["name"]] = attrs.get("value", "on" if attrs["type"] == "checkbox" else "")

    def handle_endtag(self, tag):
        if tag == "template":
            self._in_template = False
        elif tag == "select":
            self._select = None


def inputs_of(response):
    parser = _Inputs()
    parser.feed(response.text)
    return parser.values


def submit(client, url, typed=None, **more):
    """Opens the form, types over some fields and saves. None takes a field out, as removing its row does."""
    values = inputs_of(client.get(url)) | (typed or {}) | more
    return client.post(url, {name: value for name, value in values.items() if value is not None})


def add(client, url, typed):
    """Saves a new truss without drawing its blank form first, which takes longer than the rest of most tests."""
    return client.post(url, {"mark": "T99", "quantity": "1", "type": "common", **typed})


def errors_of(response):
    assert response.status_code == 200
    return {name: " ".join(causes) for name, causes in response.context["form"].errors.items()}
