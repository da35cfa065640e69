@echo off
rem Double-click to install or upgrade stabbatch for this user. It needs no administrator.
rem This file only finds a Python that can start the installer folder beside it; see docs\windows.md.
rem Paths are always quoted and never used inside brackets, so they may hold spaces and ampersands.
setlocal EnableExtensions DisableDelayedExpansion
title Install stabbatch
set "INSTALLER=%~dp0installer"
set "OFFERED="
if not exist "%INSTALLER%\__main__.py" goto not_unpacked
rem The dot keeps a backslash at the end of a dropped folder from escaping the quote.
set "FIRST=%~1"
if exist "%~f1\" if not "%~1"=="" set "FIRST=%~f1\."

:find_python
set PYTHON=py.exe -3
call :probe
if not errorlevel 1 goto install
set PYTHON=python.exe
call :probe
if not errorlevel 1 goto install
rem A Python that was installed a moment ago is not yet on this window's PATH.
set PYTHON="%LOCALAPPDATA%\Programs\Python\Python312\python.exe"
call :probe
if errorlevel 1 goto offer_python

:install
if defined FIRST goto install_with_arguments
%PYTHON% -I -B "%INSTALLER%"
goto judge
:install_with_arguments
%PYTHON% -I -B "%INSTALLER%" "%FIRST%" %2 %3 %4
:judge
if "%ERRORLEVEL%"=="10" goto offer_python
if not "%ERRORLEVEL%"=="0" goto stop
pause
exit /b 0

:probe
%PYTHON% -c "import tomllib" >nul 2>&1
if "%ERRORLEVEL%"=="0" exit /b 0
exit /b 1

:offer_python
if defined OFFERED goto no_python
set "OFFERED=yes"
echo stabbatch needs Python 3.11 or newer for x64, and none was found.
choice /c YN /m "Install Python 3.12 now, with the Windows Package Manager"
if errorlevel 2 goto no_python
winget install --exact --id Python.Python.3.12 --source winget --scope user --architecture x64 --force
goto find_python

:not_unpacked
echo Unpack the whole download first: right-click the zip file, choose Extract All, and start this file from there.
goto stop

:no_python
echo Get the "Windows installer (64-bit)" of Python 3.12 from python.org, also on an ARM computer. Then start this file again.

:stop
pause
exit /b 1
