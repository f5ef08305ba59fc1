"""What is neither plainly closed nor plainly open is a question, and is held until a person answers it."""
