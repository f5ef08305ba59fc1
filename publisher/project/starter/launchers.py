"""Files to double-click, for those who never open a command prompt."""

import shlex
import sys

from publisher.basics.phrases import phrase
from publisher.wording.translation import translated

_COMMANDS = {
    phrase("Workbench"): "workbench",
    phrase("Reading room"): "serve --staff --open",
    phrase("Check"): "check",
    phrase("Upload"): "upload",
}
# `pushd` also reaches a network folder. The project may have moved to a computer with another Python.
_WINDOWS = """@echo off
chcp 65001 >nul
pushd "%~dp0"
set "PYTHON={python}"
if not exist "%PYTHON%" set "PYTHON=py"
"%PYTHON%" -m publisher {command}
set "STATUS=%ERRORLEVEL%"
pause
exit /b %STATUS%
"""
# The file managers of Linux start a script without a terminal.
_UNIX = """#!/bin/sh
if [ ! -t 1 ] && [ -n "$DISPLAY$WAYLAND_DISPLAY" ] && command -v x-terminal-emulator >/dev/null; then
    exec x-terminal-emulator -e "$0"
fi
cd "$(dirname "$0")" || exit
python={python}
[ -x "$python" ] || python=python3
"$python" -m publisher {command}
status=$?
if [ -t 0 ]; then
    echo {farewell}
    read -r _
fi
exit $status
"""


def launchers() -> dict[str, str]:
    """Return the name and the text of each file for this system."""
    if sys.platform == "win32":
        script, ending, python = _WINDOWS.replace("\n", "\r\n"), ".cmd", sys.executable.replace("%", "%%")
    else:
        script, ending = _UNIX, ".command" if sys.platform == "darwin" else ".sh"
        python = shlex.quote(sys.executable)
    farewell = shlex.quote(translated(phrase("Press Enter to close this window.")))
    return {
        translated(name) + ending: script.format(python=python, command=command, farewell=farewell)
        for name, command in _COMMANDS.items()
    }
