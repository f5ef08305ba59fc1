"""The one gate before every writer: flags, then a decision, then a view. docs/access.md has the rules."""
