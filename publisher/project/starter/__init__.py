"""The files of a new project. The folder of each language holds the pages of a site in that language."""
