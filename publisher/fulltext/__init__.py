"""Full-text search. Both engines share its words and documents; only this package imports Whoosh."""
