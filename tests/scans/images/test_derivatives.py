import random
import struct
from itertools import accumulate

import pytest
from PIL import Image, TiffImagePlugin

from publisher.scans.images.derivatives import derivatives
from publisher.scans.images.errors import BrokenImageError, TooLargeError, UnsupportedImageError
from publisher.scans.images.metadata import write_stripped
from tests.support import images
from tests.support.images import BLUE, COPYRIGHT, RED, Tag, decoded, encoded, is_near, picture


@pytest.fixture
def derive(tmp_path):
    def derive(data):
        (tmp_path / "image").write_bytes(data)
        return list(derivatives(str(tmp_path / "image")))

    return derive


@pytest.mark.parametrize(
    ("size", "web", "preview"),
    [
        ((60, 40), (60, 40), (60, 40)),
        ((2000, 3000), (1600, 2400), (267, 400)),
        ((4000, 500), (4000, 500), (400, 50)),
        ((24_000, 1), (12_000, 1), (400, 1)),
    ],
)
def test_an_image_is_made_smaller_but_never_larger_and_a_scroll_stays_legible(derive, size, web, preview):
    (page,) = derive(encoded(Image.new("L", size)))
    assert (page.size, decoded(page.web).size, decoded(page.preview).size) == (web, web, preview)
    assert decoded(page.web).format == decoded(page.preview).format == "JPEG"


@pytest.mark.parametrize(
    ("kind", "options"), [("JPEG", {}), ("PNG", {}), ("TIFF", {}), ("TIFF", {"compression": "tiff_lzw"})]
)
def test_an_image_is_turned_upright_once(derive, kind, options):
    # Where EXIF says that the stored top left corner is to be shown.
    corners = {1: (0, 0), 2: (1, 0), 3: (1, 1), 4: (0, 1), 5: (0, 0), 6: (1, 0), 7: (1, 1), 8: (0, 1)}
    for orientation, (right, bottom) in corners.items():
        exif = Image.Exif()
        exif[Tag.Orientation] = orientation
        (page,) = derive(encoded(picture(), kind, exif=exif, **options))
        for image in map(decoded, (page.web, page.preview)):
            assert image.size == page.size == ((40, 60) if orientation > 4 else (60, 40))
            assert is_near(image.getpixel((-3 if right else 2, -3 if bottom else 2)), RED), orientation
            assert Tag.Orientation not in image.getexif()


def plain(mode, colour):
    return Image.new(mode, (16, 16), colour)


SWAPPED = images.profile_with_red_and_blue_swapped()
COLOURS = {
    "a profile in a JPEG": (encoded(plain("RGB", RED), icc_profile=SWAPPED), BLUE),
    "a profile in a TIFF": (encoded(plain("RGB", RED), "TIFF", icc_profile=SWAPPED), BLUE),
    "a profile and a palette": (encoded(plain("RGB", RED).quantize(), "PNG", icc_profile=SWAPPED), BLUE),
    "a damaged profile": (encoded(plain("RGB", RED), icc_profile=b"nonsense"), RED),
    "a profile for another mode": (encoded(plain("L", 90), icc_profile=SWAPPED), (90, 90, 90)),
    "CMYK in a JPEG": (encoded(plain("CMYK", (0, 255, 255, 0))), (255, 0, 0)),
    "CMYK in a TIFF": (encoded(plain("CMYK", (255, 0, 0, 0)), "TIFF"), (0, 255, 255)),
    "Lab": (encoded(plain("RGB", RED).convert("LAB"), "TIFF"), RED),
    "16 bits in a TIFF": (encoded(plain("I;16", 0x4000), "TIFF"), (64, 64, 64)),
    "16 bits, the high byte first": (encoded(Image.frombytes("I;16B", (1, 1), b"\x40\0"), "TIFF"), (64,) * 3),
    "16 bits in a PNG": (encoded(plain("I;16", 0x4000), "PNG"), (64, 64, 64)),
    "16 bits, one of them clear": (encoded(plain("I;16", 0x4000), "PNG", transparency=0), (64, 64, 64)),
    "fractions": (encoded(plain("F", 0.25), "TIFF"), (64, 64, 64)),
    "a fax": (encoded(plain("1", 1), "TIFF", compression="group4"), (255, 255, 255)),
    "transparent": (encoded(plain("RGBA", (0, 0, 0, 0)), "PNG"), (255, 255, 255)),
    "half transparent grey": (encoded(plain("LA", (0, 128)), "PNG"), (127, 127, 127)),
    "a clear colour": (encoded(plain("P", 0), "GIF", transparency=0), (255, 255, 255)),
    "WebP": (encoded(plain("RGB", RED), "WEBP"), RED),
}


@pytest.mark.parametrize("name", COLOURS)
def test_colours_are_those_of_the_original(derive, name):
    data, expected = COLOURS[name]
    web = decoded(derive(data)[0].web)
    assert web.mode in ("RGB", "L")
    assert is_near(web.convert("RGB").getpixel((0, 0)), expected)


@pytest.mark.parametrize("kind", ["JPEG", "PNG", "TIFF", "WEBP"])
def test_only_the_copyright_line_is_carried_over(derive, kind):
    (page,) = derive(images.telling(kind))
    for data in (page.web, page.preview):
        assert b"xqsecret" not in data
        assert list(decoded(data).getexif()) == [Tag.Copyright]
        assert images.copyright_of(data) == COPYRIGHT


def test_a_copyright_line_is_found_in_xmp_and_iptc(derive):
    line = COPYRIGHT.encode()
    iptc = b"\x1c\x02\x74" + len(line).to_bytes(2) + line
    segment = b"Photoshop 3.0\x008BIM\x04\x04\0\0" + len(iptc).to_bytes(4) + iptc
    with_iptc = b"\xff\xd8\xff\xed" + (len(segment) + 2).to_bytes(2) + segment + encoded()[2:]
    for data in (encoded(xmp=images.xmp("x", COPYRIGHT)), with_iptc):
        assert images.copyright_of(derive(data)[0].web) == COPYRIGHT


def test_a_tiff_has_pages_and_its_thumbnail_is_none(derive, tmp_path):
    with TiffImagePlugin.AppendingTiffWriter(tmp_path / "pages.tif", new=True) as file:
        for size, kind in (((60, 40), 2), ((6, 4), 1), ((30, 50), 2)):
            picture(size).save(file, "TIFF", tiffinfo={Tag.NewSubfileType: kind})
            file.newFrame()
    assert [page.size for page in derive((tmp_path / "pages.tif").read_bytes())] == [(60, 40), (30, 50)]


def test_an_absurd_size_is_refused_before_anything_is_decoded(derive):
    with pytest.raises(TooLargeError) as raised:
        derive(images.png_that_claims(60_000, 50_000))
    assert raised.value.size == (60_000, 50_000)


@pytest.mark.parametrize("kind", ["JPEG", "PNG", "TIFF", "WEBP", "GIF"])
def test_damage_of_any_kind_gives_one_kind_of_error(derive, tmp_path, kind):
    chance, sound, failures = random.Random(kind), images.telling(kind), 0
    for _ in range(60):
        data = bytearray(sound[: chance.choice([len(sound), chance.randrange(len(sound))])])
        for _ in range(chance.randrange(4) if data else 0):
            data[chance.randrange(len(data))] = chance.randrange(256)
        for attempt in (derive, lambda _: write_stripped(str(tmp_path / "image"), tmp_path / "copy")):
            try:
                attempt(data)
            except (BrokenImageError, TooLargeError):
                failures += 1
    assert failures > 10


def tiff(size, data, **tags):
    """An uncompressed TIFF with any tags. `data` has a strip for each plane."""
    offsets = list(accumulate(map(len, data[:-1]), initial=8))
    stated = {"ImageWidth": size[0], "ImageLength": size[1], "RowsPerStrip": size[1], **tags}
    stated |= {"StripOffsets": offsets, "StripByteCounts": list(map(len, data))}
    body, entries = b"".join(data), []
    for name, values in sorted(stated.items(), key=lambda pair: Tag[pair[0]]):
        values = values if isinstance(values, list) else [values]
        packed = struct.pack(f"<{len(values)}I", *values)
        place = packed if len(values) == 1 else struct.pack("<I", 8 + len(body))
        body += packed
        entries.append(struct.pack("<HHI", Tag[name], 4, len(values)) + place)
    return (
        b"II*\0"
        + struct.pack("<I", 8 + len(body))
        + body
        + struct.pack("<H", len(entries))
        + b"".join(entries)
        + bytes(4)
    )


@pytest.mark.parametrize("bits", [8, 16])
def test_a_tiff_with_a_plane_for_each_colour_keeps_its_colours(derive, bits):
    planes = [bytes(v for v in band.tobytes() for _ in range(bits // 8)) for band in picture().split()]
    tags = {"BitsPerSample": [bits] * 3, "SamplesPerPixel": 3, "PlanarConfiguration": 2}
    (page,) = derive(tiff((60, 40), planes, PhotometricInterpretation=2, **tags))
    assert is_near(decoded(page.web).getpixel((10, 10)), RED)
    assert is_near(decoded(page.web).getpixel((50, 30)), BLUE)


@pytest.mark.parametrize(
    "tags",
    [
        {"BitsPerSample": 32},
        {"BitsPerSample": 8, "SampleFormat": 2},
        {"BitsPerSample": 16, "SampleFormat": 3},
        {"BitsPerSample": 8, "Compression": 50002},
    ],
    ids=str,
)
def test_a_whole_tiff_that_would_be_misread_is_called_unsupported(derive, tags):
    with pytest.raises(UnsupportedImageError):
        derive(tiff((4, 4), [bytes(64)], PhotometricInterpretation=1, **tags))


@pytest.mark.parametrize(
    ("dpi", "orientation", "size"),
    [
        ((200, 100), 1, (60, 80)),
        ((100, 200), 1, (120, 40)),
        ((200, 100), 6, (80, 60)),
        ((300, 1), 1, (60, 40)),
    ],
)
def test_a_tiff_with_two_resolutions_gets_its_true_proportions(derive, dpi, orientation, size):
    (page,) = derive(encoded(kind="TIFF", dpi=dpi, tiffinfo={Tag.Orientation: orientation}))
    assert page.size == size


def test_a_smaller_frame_is_a_page_unless_it_shows_the_same(derive):
    frames = [
        images.written_page(seed, size) for seed, size in ((0, (300, 420)), (0, (75, 105)), (1, (300, 420)))
    ]
    pages = derive(encoded(images.written_page(), "TIFF", append_images=frames))
    assert [page.size for page in pages] == [(600, 840), (300, 420)]
