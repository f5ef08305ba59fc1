"""What every other package talks about: descriptions, source units and views."""
