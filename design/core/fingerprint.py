import hashlib
from functools import cache
from pathlib import Path

# Read at import, so that it describes the code that is running even after the files are upgraded.
_SOURCES = "".join(source.read_text("utf-8") for source in sorted(Path(__file__).parent.rglob("*.py")))


@cache
def fingerprint() -> str:
    """Changes with any table or formula that a design could use, so that a corrected engine reuses no old result."""
    return hashlib.sha256(_SOURCES.encode()).hexdigest()
