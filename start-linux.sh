#!/bin/sh
# Installs the program and opens the workbench. A file manager starts this without a terminal.
if [ ! -t 1 ] && [ -n "$DISPLAY$WAYLAND_DISPLAY" ] && command -v x-terminal-emulator >/dev/null; then
    exec x-terminal-emulator -e "$0" "$@"
fi
python3 "$(dirname "$0")/tools/start.py" "$@" && exit
if [ -t 0 ]; then read -r _; fi # so that the cause can be read
exit 1
