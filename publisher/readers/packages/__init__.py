"""Reads the formats that describe a package: eCH-0160, METS and XFDU."""
