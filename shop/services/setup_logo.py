"""The plant's logo, from whatever picture a manager has."""

import io
import struct

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _
from PIL import Image, ImageOps

LARGEST_FILE = 5_000_000
MOST_PIXELS = 25_000_000
STORED_SIDE = 600
FORMATS = ("PNG", "JPEG", "WEBP", "GIF", "BMP")


def as_png(upload: bytes) -> bytes:
    """Drawn afresh on white, as it prints, so that only pixels are kept."""
    if len(upload) > LARGEST_FILE:
        raise _refusal(_("The logo is larger than %d MB.") % (LARGEST_FILE // 1_000_000))
    too_many = _refusal(_("The logo has more than %d megapixels.") % (MOST_PIXELS // 1_000_000))
    try:
        with Image.open(io.BytesIO(upload), formats=FORMATS) as image:
            if image.width * image.height > MOST_PIXELS:
                raise too_many
            upright = _in_eight_bits(ImageOps.exif_transpose(image)).convert("RGBA")
    except Image.DecompressionBombError:
        raise too_many from None
    except (OSError, ValueError, SyntaxError, EOFError, TypeError, struct.error):
        raise _refusal(_("This is not a whole PNG, JPEG, WebP, GIF or BMP picture. Save the logo as a PNG.")) from None
    upright.thumbnail((STORED_SIDE, STORED_SIDE))
    on_paper = Image.new("RGB", upright.size, "white")
    on_paper.paste(upright, mask=upright)
    if ImageOps.invert(on_paper).getbbox() is None:
        raise _refusal(_("This logo is all white, so it would not show on paper."))
    png = io.BytesIO()
    on_paper.save(png, "PNG", optimize=True)
    return png.getvalue()


def _in_eight_bits(image: Image.Image) -> Image.Image:
    # Pillow clips 16-bit grey instead of scaling it.
    return image.point(lambda value: value / 257).convert("L") if image.mode.startswith("I") else image


def _refusal(cause: str) -> ValidationError:
    return ValidationError({"logo": cause})
