"""Has one module for each kind of output. A job's key stands beside its work."""
