"""Invented images, with and without what cameras and scanners embed in them."""

import io
import json
import random
import struct
import zlib

import pikepdf
from PIL import ExifTags, Image, ImageCms, ImageDraw, PngImagePlugin, TiffImagePlugin

RED, BLUE = (200, 30, 30), (30, 30, 200)
COPYRIGHT = "© Stadtarchiv Erlenbrück"
Tag = ExifTags.Base


def picture(size=(60, 40), colour=BLUE):
    """The quarter at the top left is red."""
    image = Image.new("RGB", size, colour)
    image.paste(RED, (0, 0, size[0] // 2, size[1] // 2))
    return image


def encoded(image=None, kind="JPEG", **options):
    data = io.BytesIO()
    (image or picture()).save(data, kind, **options)
    return data.getvalue()


def scan(shade=0, kind="JPEG"):
    """Told apart from others by its width, which is 60 + `shade`."""
    return encoded(picture((60 + shade, 40)), kind)


def decoded(data):
    return Image.open(io.BytesIO(data))


def is_near(pixel, expected, tolerance=12):
    return all(abs(a - b) <= tolerance for a, b in zip(pixel, expected, strict=True))


def xmp(secret, rights=""):
    stated = rights and f"<dc:rights><rdf:Alt><rdf:li>{rights}</rdf:li></rdf:Alt></dc:rights>"
    return (
        '<x:xmpmeta xmlns:x="adobe:ns:meta/"><rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">'
        f'<rdf:Description xmlns:dc="http://purl.org/dc/elements/1.1/"><dc:creator>{secret}</dc:creator>'
        f"{stated}</rdf:Description></rdf:RDF></x:xmpmeta>"
    ).encode()


def telling(kind, secret="xqsecret", orientation=1):
    """An image with the secret in every place that its format has, and with a copyright line."""
    exif = Image.Exif()
    exif[Tag.ImageDescription] = exif[Tag.Artist] = exif[Tag.DocumentName] = secret
    exif[Tag.Copyright], exif[Tag.Orientation] = COPYRIGHT.encode(), orientation
    exif[Tag.GPSInfo] = {ExifTags.GPS.GPSLatitude: (50, 6, 7), ExifTags.GPS.GPSMapDatum: secret}
    exif[Tag.ExifOffset] = {Tag.CameraOwnerName: secret}
    options = {"exif": exif, "xmp": xmp(secret), "comment": secret.encode()}
    if kind == "PNG":
        options["pnginfo"] = PngImagePlugin.PngInfo()
        options["pnginfo"].add_text("Author", secret)
        options["pnginfo"].add_itxt("XML:com.adobe.xmp", xmp(secret).decode())
    if kind == "TIFF":
        options = {"tiffinfo": {**exif, TiffImagePlugin.XMP: xmp(secret)}}
    data = encoded(picture(), kind, **options)
    assert secret.encode() in data
    return data + secret.encode() if kind in ("JPEG", "PNG") else data


def copyright_of(data):
    return decoded(data).getexif().get(Tag.Copyright, "").encode("latin-1").decode()


def profile_with_red_and_blue_swapped():
    data = ImageCms.ImageCmsProfile(ImageCms.createProfile("sRGB")).tobytes()
    return data.replace(b"rXYZ", b"----").replace(b"bXYZ", b"rXYZ").replace(b"----", b"bXYZ")


def png_that_claims(width, height):
    data = encoded(kind="PNG")
    header = b"IHDR" + struct.pack(">II", width, height) + data[24:29]
    return data[:12] + header + struct.pack(">I", zlib.crc32(header)) + data[33:]


def widths_on(project, page):
    """Of the images that a unit's page leads to, in their order."""
    addresses = project.page(page).xpath("//a[@data-preview]/@href")
    return [decoded(((project.site / page).parent / address).read_bytes()).width for address in addresses]


def written_page(seed=0, size=(600, 840), covered=None):
    """Lines of invented words. One word can be `covered` with a colour."""
    chance = random.Random(seed)
    page = Image.new("RGB", (600, 840), (235, 228, 210))
    pen = ImageDraw.Draw(page)
    for top in range(60, 780, 20):
        words = ("".join(chance.choices("abcdeghimnorstu", k=chance.randrange(3, 10))) for _ in range(11))
        pen.text((50, top), " ".join(words), fill=(40, 30, 30), font_size=13)
    if covered:
        pen.rectangle((200, 300, 250, 315), fill=covered)
    return page.resize(size, Image.Resampling.LANCZOS)


def pdf(*pages, author="", size=(200, 10), photo=None, change=None, **saving):
    """A PDF with these texts on its pages. The default shape is quick to draw."""
    document = pikepdf.new()
    font = pikepdf.Dictionary(
        Type=pikepdf.Name.Font,
        Subtype=pikepdf.Name.Type1,
        BaseFont=pikepdf.Name.Helvetica,
        Encoding=pikepdf.Name.WinAnsiEncoding,
    )
    for text in pages:
        page = document.add_blank_page(page_size=size)
        page.Resources = pikepdf.Dictionary(Font=pikepdf.Dictionary(F=font))
        lines = b"".join(b"<%s> '" % line.encode("cp1252").hex().encode() for line in text.split("\n"))
        drawing = b"BT /F 2 Tf 2.4 TL 1 %d Td %s ET" % (size[1], lines)
        if photo:
            width, height = decoded(photo).size
            facts = {"Width": width, "Height": height, "BitsPerComponent": 8, "Subtype": pikepdf.Name.Image}
            image = document.make_stream(photo, ColorSpace=pikepdf.Name.DeviceRGB, **facts)
            image.Filter = pikepdf.Name.DCTDecode
            page.Resources.XObject = pikepdf.Dictionary(I=image)
            drawing = b"q %d 0 0 %d 0 0 cm /I Do Q " % size + drawing
        page.Contents = document.make_stream(drawing)
    if author:
        document.docinfo["/Author"] = author
        document.Root.Metadata = document.make_stream(xmp(author, COPYRIGHT))
    if change:
        change(document)
    data = io.BytesIO()
    document.save(data, compress_streams=False, fix_metadata_version=False, **saving)
    return data.getvalue()


def unpacked_pdf(data):
    """All that a PDF holds, with its streams unpacked and its strings as text."""
    with pikepdf.open(io.BytesIO(data)) as document:
        parts = [data]
        for part in document.objects:
            if isinstance(part, pikepdf.Stream):
                is_photo = "DCTDecode" in str(part.get("/Filter"))
                parts.append(part.read_raw_bytes() if is_photo else part.read_bytes())
            elif isinstance(part, pikepdf.Object):
                parts.append(part.to_json(True))
    return b"\n".join(parts)


def texts_on(project, page):
    """The transcript of each image on a unit's page, or None."""

    def text(address):
        script = ((project.site / page).parent / address).read_text("utf-8-sig")
        return json.loads(script.partition(" = ")[2].rstrip(";\n"))

    figures = project.page(page).xpath("//figure[a/@data-preview]")
    return [figure.get("data-text") and text(figure.get("data-text")) for figure in figures]
