"""EAD's mixed content as rich text."""
