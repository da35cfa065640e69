"""What a report may load: the templates' files, the fonts, the logo and pictures. Nothing else is opened or fetched."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from io import BytesIO
from pathlib import Path
from urllib.parse import unquote, urlsplit
from urllib.request import DataHandler, Request

from defusedxml import ElementTree
from PIL import Image, ImageOps

from stabbatch.writers.charts.lettering import font_files

# Links in the HTML are relative to this address, which is reserved so that it exists nowhere.
BASE_URL = "https://report.invalid/"
LOGO = "logo"

# Not from the mimetypes module, which on Windows answers from the registry.
_TYPES = {
    ".css": "text/css",
    ".svg": "image/svg+xml",
    ".png": "image/png",
    ".jpg": "image/jpeg",
    ".jpeg": "image/jpeg",
    ".ttf": "font/ttf",
    ".otf": "font/otf",
}
_LOGO_PIXELS = 1600

Content = tuple[bytes, str]  # with its media type


@dataclass
class Files:
    folders: Sequence[Path]  # the first that has a file gives it
    pictures: dict[str, Content] = field(default_factory=dict)  # the workbook's, by their address
    refused: dict[str, None] = field(default_factory=dict)

    def fetch(self, url: str) -> Content | None:
        try:
            content = self._find(url)
        except (OSError, ValueError):
            content = None
        if content is None:
            self.refused[url.removeprefix(BASE_URL)[:80]] = None
        return content

    def _find(self, url: str) -> Content | None:
        if url.startswith("data:"):
            with DataHandler().data_open(Request(url)) as data:
                return data.read(), data.headers.get_content_type()
        if not url.startswith(BASE_URL):
            return None
        name = unquote(urlsplit(url).path).removeprefix("/")
        if name in self.pictures:
            return self.pictures[name]
        # Refused by its spelling, since on Windows even looking for \\server\file goes to the network.
        if name.startswith("/") or "\\" in name or ":" in name or ".." in name.split("/"):
            return None
        paths = [folder / name for folder in self.folders if (folder / name).resolve().is_relative_to(folder.resolve())]
        paths += [path for font, path in font_files().items() if name == f"fonts/{font}"]
        path = next((path for path in paths if path.suffix.lower() in _TYPES and path.is_file()), None)
        return None if path is None else (path.read_bytes(), _TYPES[path.suffix.lower()])


def read_picture(path: Path, most_pixels: int = _LOGO_PIXELS) -> Content | None:
    """None for a file that is no picture. Pixels go on white, in RGB, which suits PDF/A whatever they were."""
    try:
        if path.suffix.lower() == ".svg":
            content = path.read_bytes()
            return (content, _TYPES[".svg"]) if ElementTree.fromstring(content).tag.endswith("svg") else None
        with Image.open(path, formats=("PNG", "JPEG", "GIF", "BMP")) as opened:
            is_photograph = opened.format in ("JPEG", "MPO")
            picture = ImageOps.exif_transpose(opened).convert("RGBA")
    except (OSError, ValueError, SyntaxError, Image.DecompressionBombError):
        return None
    picture.thumbnail((most_pixels, most_pixels))
    flat, stream = Image.new("RGB", picture.size, "white"), BytesIO()
    flat.paste(picture, mask=picture)
    flat.save(stream, "JPEG" if is_photograph else "PNG", quality=92)
    return stream.getvalue(), _TYPES[".jpg" if is_photograph else ".png"]
