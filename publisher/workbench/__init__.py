"""Offers the operations of the command line as pages in the browser. It holds no rule."""
