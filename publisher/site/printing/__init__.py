"""Makes the printed finding aid."""
