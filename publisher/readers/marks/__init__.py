"""What looks like a flag and is none of the format's own: near misses, and other systems' marks."""
