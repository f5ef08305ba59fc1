"""What closes a unit from outside its own file: another file, or an earlier build."""
