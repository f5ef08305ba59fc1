"""The website. It renders what a view holds, and knows nothing of access rules."""
