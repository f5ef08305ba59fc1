"""Image files: their derivatives, and their copies without embedded metadata."""
