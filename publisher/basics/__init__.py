"""What is not about archives: files, digests, messages and problems."""
