import base64
import struct

import pytest
from PIL import ImageSequence, PngImagePlugin

from publisher.scans.images.errors import BrokenImageError, UnsupportedImageError
from publisher.scans.images.metadata import write_stripped
from tests.support import images
from tests.support.images import COPYRIGHT, Tag, decoded, encoded, picture


@pytest.fixture
def strip(tmp_path):
    def strip(data):
        (tmp_path / "image").write_bytes(data)
        write_stripped(str(tmp_path / "image"), tmp_path / "copy")
        return (tmp_path / "copy").read_bytes()

    return strip


def pixels(data):
    return [frame.convert("RGB").tobytes() for frame in ImageSequence.Iterator(decoded(data))]


@pytest.mark.parametrize("kind", ["JPEG", "PNG", "TIFF", "WEBP", "AVIF"])
def test_a_copy_keeps_its_copyright_line_and_its_orientation_and_tells_nothing_else(strip, kind):
    original = images.telling(kind, orientation=6)
    copy = strip(original)
    exif = decoded(copy).getexif()
    assert b"xqsecret" not in copy
    assert Tag.GPSInfo not in exif
    assert (decoded(copy).format, exif[Tag.Orientation]) == (kind, 6)
    assert "Stadtarchiv" in images.copyright_of(copy) == images.copyright_of(original)
    assert kind == "AVIF" or pixels(copy) == pixels(original)
    assert copy == strip(images.telling(kind, secret="another secret", orientation=6))


def test_a_gif_keeps_its_frames_and_loses_its_comment(strip):
    original = encoded(picture(), "GIF", comment="xqsecret", append_images=[picture(colour=(0, 90, 0))])
    assert b"xqsecret" not in strip(original)
    assert pixels(strip(original)) == pixels(original)


@pytest.mark.parametrize("kind", ["JPEG", "PNG", "TIFF", "WEBP"])
def test_the_colour_profile_stays(strip, kind):
    profile = images.profile_with_red_and_blue_swapped()
    assert decoded(strip(encoded(kind=kind, icc_profile=profile))).info["icc_profile"] == profile


@pytest.mark.parametrize("mode", ["RGB", "CMYK"])
def test_a_jpeg_loses_what_stands_between_its_scans_and_after_its_end(strip, mode):
    original = encoded(picture().convert(mode), progressive=True, restart_marker_blocks=1)
    before, marker, after = original.rpartition(b"\xff\xda")
    copy = strip(before + b"\xff\xfe\0\x0axqsecret" + marker + after + images.telling("JPEG"))
    assert b"xqsecret" not in copy
    assert pixels(copy) == pixels(original)


def test_a_png_keeps_a_copyright_line_in_its_own_form(strip):
    texts = PngImagePlugin.PngInfo()
    texts.add_text("Copyright", COPYRIGHT)
    texts.add_text("Description", "xqsecret", zip=True)
    assert decoded(strip(encoded(kind="PNG", pnginfo=texts))).text == {"Copyright": COPYRIGHT}


@pytest.mark.parametrize("compression", ["raw", "tiff_lzw", "jpeg"])
def test_every_page_of_a_tiff_is_stripped(strip, compression):
    options = {"append_images": [picture((32, 48))], "description": "xqsecret", "compression": compression}
    original = encoded(kind="TIFF", **options)
    assert original.count(b"xqsecret") == 2
    assert b"xqsecret" not in strip(original)
    assert pixels(strip(original)) == pixels(original)


@pytest.mark.slow
def test_a_tiff_whose_directories_form_a_circle_is_broken(strip):
    data = bytearray(encoded(kind="TIFF"))
    (first,) = struct.unpack_from("<I", data, 4)
    struct.pack_into("<I", data, first + 2 + 12 * struct.unpack_from("<H", data, first)[0], first)
    with pytest.raises(BrokenImageError):
        strip(data)


def test_a_drawing_loses_its_editors_notes_and_those_of_images_within_it(strip):
    within = base64.b64encode(images.telling("JPEG")).decode()
    copy = strip(
        f"""<!-- xqsecret --><svg xmlns="http://www.w3.org/2000/svg" xmlns:e="urn:editor" e:path="xqsecret">
        <title>xqsecret</title><desc>xqsecret</desc><e:view>xqsecret</e:view>
        <metadata>{images.xmp("xqsecret", COPYRIGHT).decode()}</metadata>
        <text x="1">xqshown</text><image href="data:image/jpeg;base64,{within}"/></svg>""".encode()
    ).decode()
    assert "xqsecret" not in copy
    assert '<text x="1">xqshown</text>' in copy
    assert COPYRIGHT in copy
    assert base64.b64decode(copy.partition("base64,")[2].partition('"')[0]) == strip(images.telling("JPEG"))


def test_half_a_jpeg_is_stripped_too(strip):
    assert b"xqsecret" not in strip(images.telling("JPEG")[:-100])


def test_an_unknown_format_is_copied_only_if_it_shows_no_sign_of_metadata(strip):
    assert strip(b"not an image") == b"not an image"
    with pytest.raises(UnsupportedImageError):
        strip(b"\0\0\0\x18ftypheic Exif\0\0 xqsecret")


@pytest.mark.parametrize("is_bare", [False, True], ids=["jp2", "codestream"])
def test_jpeg_2000_loses_its_comment_and_its_boxes_of_text(strip, is_bare):
    source = encoded(kind="JPEG2000", comment="xqsecret", no_jp2=is_bare)
    source += b"" if is_bare else b"\0\0\0\x10xml xqsecret"
    assert b"xqsecret" not in strip(source)
    assert decoded(strip(source)).tobytes() == decoded(source).tobytes()
