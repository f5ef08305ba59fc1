"""The search engine of the server and the command line, which reads the Whoosh index."""
