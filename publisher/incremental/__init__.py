"""Redoes only what has changed: cache, worker pool, staging, switch and lock. It knows no archives."""
