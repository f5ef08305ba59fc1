"""Reads EAD 2002, EAD(DDB), EAD3 and EAD 4. Their element names barely clash, so one reader serves."""

from publisher.readers.ead.document import describe_from_ead, read_ead

__all__ = ["describe_from_ead", "read_ead"]
