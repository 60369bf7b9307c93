"""What the fuzz tests share. FUZZ_DEPTH=10 makes them try much more, and FUZZ_SEED other things."""

import logging
import os
import re
import sys
import traceback
from contextlib import contextmanager

from django.core.signals import got_request_exception
from django.db import DataError, connection, transaction

from design.paths import TEMPLATES_DIR

DEPTH, SEED = (int(os.environ.get(name, 1)) for name in ("FUZZ_DEPTH", "FUZZ_SEED"))
# Each is one past what some column holds.
HUGE = [2**15, 2**31, 2**63, -(2**63) - 1, 10**30]
_IN_TEXT = re.compile("[\0\ud800-\udfff]")
_IN_JSON = re.compile(r"\\u0000|\\ud[89a-f]")
_ESCAPED_OR_PAIRED = re.compile(r"\\\\|\\ud[89ab]..\\ud[c-f]..")


def _as_strict_as_postgresql(execute, sql, values, many, context):
    for text in [value for value in values or () if isinstance(value, str)]:
        as_json = _ESCAPED_OR_PAIRED.sub("", text) if text.startswith(('{"', "[")) else ""
        if _IN_TEXT.search(text) or _IN_JSON.search(as_json):
            raise DataError(f"PostgreSQL would refuse {text[:200]!r}")
    return execute(sql, values, many, context)


class Crashes(dict):
    """The first request that met each fault, by where in Kingpost it arose."""

    def __init__(self):
        self.sent = 0

    @contextmanager
    def during(self, request):
        """Whatever the request changes is undone."""

        def crashed(**signal):
            error = sys.exception()
            frames = [each for each in traceback.extract_tb(error.__traceback__) if _is_ours(each.filename)]
            place = " < ".join(f"{each.filename.rsplit('/', 1)[1]}:{each.lineno}" for each in frames[:-4:-1])
            self.setdefault(
                f"{type(error).__name__} at {place or str(request)[:50]}", f"{error!a:.200} {request!a:.600}"
            )

        self.sent += 1
        got_request_exception.connect(crashed)
        logging.disable()
        try:
            with transaction.atomic(), connection.execute_wrapper(_as_strict_as_postgresql):
                yield
                transaction.set_rollback(True)
        finally:
            logging.disable(logging.NOTSET)
            got_request_exception.disconnect(crashed)

    def report(self):
        return "\n".join(f"{place}\n    {request}" for place, request in self.items())


def _is_ours(file):
    return file.startswith(tuple(f"{TEMPLATES_DIR.parent}/{app}/" for app in ("design", "shop", "qc")))
