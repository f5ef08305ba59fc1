"""Invented images, with and without what cameras and scanners embed in them."""

import io
import struct
import zlib

from PIL import ExifTags, Image, ImageCms, PngImagePlugin, TiffImagePlugin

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
