"""Local images: smaller JPEGs, copies without embedded descriptions, and IIIF manifests."""
