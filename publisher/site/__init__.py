"""Renders what a view holds as the website, and knows nothing of access rules."""
