"""PDFs need Pango, the one library that pip cannot install."""

import shutil
from ctypes.util import find_library

_INSTALL_COMMANDS = {
    "apt-get": "sudo apt-get install libpango-1.0-0 libpangoft2-1.0-0 libharfbuzz-subset0 fonts-liberation",
    "dnf": "sudo dnf install pango liberation-sans-fonts",
    "pacman": "sudo pacman -S pango ttf-liberation",
    "apk": "sudo apk add pango font-liberation",
    "brew": "brew install pango",
}


def pango_advice() -> str:
    """How to install Pango; empty when it is there."""
    if find_library("pangoft2-1.0"):
        return ""
    command = next((command for manager, command in _INSTALL_COMMANDS.items() if shutil.which(manager)), "")
    return "PDF drawings need Pango, which is missing. " + (f"Install it with: {command}" if command else "Install it.")
