import sys

from .faults import faults_of
from .page import PAGE, page_of
from .register import read_registers
from .source import read_source

registers, source = read_registers(), read_source()
if faults := faults_of(registers, source):
    sys.exit("\n".join(faults))
PAGE.write_text(page_of(registers, source), encoding="utf-8")
