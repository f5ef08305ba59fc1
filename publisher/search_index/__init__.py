"""Holds the words, documents and ranking that both search engines share. Only this package imports Whoosh."""
