"""A job's trusses and plans as DXF files."""

import io
import zipfile

from django.utils.translation import gettext as _

from design.downloads import UnavailableError, file_stem, result_of
from design.drawings.dxf import Titled, plan_dxf, trusses_dxf

from ..models import Job, Revision, Truss
from .layout_plans import Level, levels_of
from .releases import trusses_of


def truss_dxf(truss: Truss) -> bytes:
    if revision := truss.current_revision:
        return revision_dxf(revision)
    notes = [truss.job.name, _("NOT RELEASED")]
    return trusses_dxf([Titled(result_of(truss.design), truss.mark, truss.quantity, notes)])


def revision_dxf(revision: Revision) -> bytes:
    notes = [revision.job_name, _("Revision %d") % revision.number, *([_("SUPERSEDED")] * revision.superseded)]
    return trusses_dxf([Titled(result_of(revision.design), revision.mark, revision.title_block["quantity"], notes)])


def level_dxf(job: Job, level: Level) -> bytes:
    return plan_dxf(level.plan, f"{job.name}: {level.title}", level.warnings)


def job_dxfs(job: Job) -> bytes:
    """A zip, with a file for each truss and each plan. None may be missing, so every truss needs a result."""
    trusses = trusses_of(job)
    if not trusses:
        raise UnavailableError(_("The job has no trusses."))
    if lacking := [truss.mark for truss in trusses if not truss.design.has_result]:
        raise UnavailableError(_("These trusses have no design yet: %s.") % ", ".join(lacking[:20]))
    taken: set[str] = set()

    def name(words: str) -> str:
        """Marks that differ only in their punctuation must not share a file."""
        stem = file_stem(words)
        while stem.lower() in taken:
            stem += "_"
        taken.add(stem.lower())
        return f"{stem}.dxf"

    with zipfile.ZipFile(content := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        # Results are large, so each is let go once it is drawn.
        while trusses:
            truss = trusses.pop(0)
            archive.writestr(name(truss.mark), truss_dxf(truss))
        for level in levels_of(job):
            archive.writestr(name(level.title), level_dxf(job, level))
    return content.getvalue()
