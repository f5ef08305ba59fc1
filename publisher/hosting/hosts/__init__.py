"""The kinds of host, and how to reach one."""
