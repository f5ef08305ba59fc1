"""Removes from a published unit what the public may not see."""
