"""Access notes in words: whether one closes its unit, and until when."""
