"""`publisher upload`. `steps` has it from top to bottom."""
