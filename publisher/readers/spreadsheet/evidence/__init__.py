"""Reports what, outside the columns about access, may say that a row or a whole list is not to be published."""
