"""What follows from a description without being written in it: identifiers, inheritance, aggregation."""
