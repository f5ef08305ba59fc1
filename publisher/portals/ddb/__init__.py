"""Writes the delivery to the Deutsche Digitale Bibliothek and Archivportal-D, in EAD(DDB) 1.1 and 1.2."""
