"""Carries out `publisher upload`. Begin reading in `steps`."""
