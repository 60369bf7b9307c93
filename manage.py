#!/usr/bin/env python
"""Django's commands, on the same data directory as scripts/start."""

import os
import sys
from pathlib import Path

from django.core.management import execute_from_command_line

from shop.site.data import prepare_data_directory

if __name__ == "__main__":
    os.environ.setdefault("KINGPOST_DATA", str(Path(__file__).resolve().parent / "data"))
    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "shop.site.settings")
    prepare_data_directory()
    execute_from_command_line(sys.argv)
