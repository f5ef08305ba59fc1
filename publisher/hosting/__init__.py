"""Mirrors the site to its host. docs/deployment.md describes the record that it keeps there."""
