@echo off
rem Installs the program and opens the workbench. A project's folder may be dropped on this file.
set "PYTHON=py -3"
%PYTHON% -c "" >nul 2>&1 || set "PYTHON=python"
%PYTHON% -c "" >nul 2>&1 || (
    echo Bitte zuerst Python installieren. / Please install Python first. https://www.python.org/downloads/
    pause
    exit /b 1
)
if not exist "%~dp0tools\start.py" (
    echo Bitte zuerst die ganze ZIP-Datei entpacken. / Please extract the whole ZIP file first.
    pause
    exit /b 1
)
%PYTHON% "%~dp0tools\start.py" %* || pause
