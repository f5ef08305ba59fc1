#!/bin/sh
# Installs the program and opens the workbench. The Python that comes with macOS is too old.
PATH="/Library/Frameworks/Python.framework/Versions/Current/bin:/opt/homebrew/bin:$PATH"
exec python3 "$(dirname "$0")/tools/start.py" "$@"
