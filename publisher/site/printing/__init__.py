"""The printed finding aid."""
