"""Reports what may close a row or a whole list, outside the columns about access."""
