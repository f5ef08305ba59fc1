"""Makes the derivatives of image files, and their copies without embedded metadata."""
