"""Full-text search. Both engines share its words, documents and ranking; only this package imports Whoosh."""
