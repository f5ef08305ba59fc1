"""Has one module for each page of the workbench."""
