"""What outlives a build."""
