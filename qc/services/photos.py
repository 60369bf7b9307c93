import hashlib
import io
import struct
import uuid

from django.core.exceptions import PermissionDenied, ValidationError
from django.db import IntegrityError, transaction
from django.utils.translation import gettext as _
from PIL import Image, ImageOps

from shop.models import Ability, User
from shop.services.audit import Action

from ..models import Inspection, Photo
from ..rules.spots import spots_of
from .inspections import ConflictError
from .subjects import record_in_history

LARGEST_FILE = 20_000_000
MOST_PIXELS = 52_000_000
MOST_PHOTOS = 60
STORED_SIDE = 2048
FORMATS = ("JPEG", "PNG", "WEBP")


def add_photo(
    actor: User, inspection: Inspection, content: bytes, *, id: uuid.UUID | None = None, joint: str = "", face: str = ""
) -> tuple[Photo, bool]:
    """The photo, and whether it is new. It is sent apart from its inspection, so that a bad one costs only itself."""
    actor.require(Ability.INSPECT)
    if actor.pk != inspection.inspector_id:
        raise PermissionDenied(_("Only the person who signed an inspection can add its photos."))
    digest = hashlib.sha256(content).hexdigest()
    photo = Photo(id=id or uuid.uuid4(), inspection=inspection, joint=joint, face=face, digest=digest)
    if stored := _stored_already(photo):
        return stored, False
    photo.clean_fields(exclude=["jpeg"])
    joints = [entry["id"] for entry in inspection.result["joints"]]
    if inspection.on_site:
        joints = list(dict.fromkeys([*joints, *(spot.name for spot in spots_of(inspection.result, [joint]))]))
    if joint and joint not in joints:
        raise ValidationError({"joint": _("This truss has no such joint; it has %s.") % ", ".join(joints)})
    if inspection.photos.count() >= MOST_PHOTOS:
        raise ValidationError({"file": _("An inspection can have %d photos.") % MOST_PHOTOS})
    # Decoding is slow, so it is done before the database is locked.
    photo.jpeg = _as_jpeg(content)
    try:
        with transaction.atomic():
            photo.save()
            record_in_history(actor, Action.PHOTO_ADDED, inspection.subject, photo=str(photo.pk))
    except IntegrityError:
        if stored := _stored_already(photo):
            return stored, False
        raise
    return photo, True


def _stored_already(photo: Photo) -> Photo | None:
    stored = Photo.objects.defer("jpeg").filter(pk=photo.pk).first()
    sent = ("inspection_id", "joint", "face", "digest")
    if stored and any(getattr(stored, field) != getattr(photo, field) for field in sent):
        raise ConflictError(_("Another photo has this id."))
    return stored


def _as_jpeg(content: bytes) -> bytes:
    """Drawn afresh, so that only pixels are kept: no location, and nothing hidden in the file."""
    if len(content) > LARGEST_FILE:
        raise ValidationError({"file": _("The photo is larger than %d MB.") % (LARGEST_FILE // 1_000_000)})
    too_many = ValidationError({"file": _("The photo has more than %d megapixels.") % (MOST_PIXELS // 1_000_000)})
    try:
        with Image.open(io.BytesIO(content), formats=FORMATS) as image:
            if image.width * image.height > MOST_PIXELS:
                raise too_many
            image.thumbnail((STORED_SIDE, STORED_SIDE))
            upright = ImageOps.exif_transpose(image).convert("RGB")
    except Image.DecompressionBombError:
        raise too_many from None
    except (OSError, ValueError, SyntaxError, EOFError, TypeError, struct.error):
        raise ValidationError({"file": _("This is not a whole JPEG, PNG or WebP image.")}) from None
    upright.info.clear()
    jpeg = io.BytesIO()
    upright.save(jpeg, "JPEG", quality=82)
    return jpeg.getvalue()
