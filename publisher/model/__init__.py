"""What every other package talks about: descriptions, source units, views and problems."""
