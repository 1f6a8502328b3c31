@echo off
rem Runs Spiketwin from the unpacked archive. It needs Java 17 or later, and never writes into its own folder.
setlocal DisableDelayedExpansion

set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME:"=%\bin\java.exe"
set "JAR=%~dp0..\spiketwin.jar"

if not exist "%JAR%" goto noJar
"%JAVA%" -version >nul 2>&1
if errorlevel 1 goto noJava
rem A dry run loads the main class and no more, which an older Java cannot do.
"%JAVA%" --dry-run -jar "%JAR%" >nul 2>&1
if errorlevel 1 goto oldJava

rem Java refuses two collectors, so ours gives way to one that the user names.
set "COLLECTOR=-XX:+UseSerialGC"
set "OPTIONS=x %JAVA_OPTS% %JAVA_TOOL_OPTIONS% %JDK_JAVA_OPTIONS% %_JAVA_OPTIONS%"
set "OPTIONS=%OPTIONS:"=% "
if not "%OPTIONS:GC =%"=="%OPTIONS%" set "COLLECTOR="

"%JAVA%" "@%~dp0jvm.options" %COLLECTOR% %JAVA_OPTS% -jar "%JAR%" %*
exit /b %ERRORLEVEL%

:noJar
echo spiketwin: "%JAR%" is missing; unpack the whole archive 1>&2
exit /b 2

:noJava
echo spiketwin: Java 17 or later is needed and was not found; install it or set JAVA_HOME 1>&2
exit /b 2

:oldJava
echo spiketwin: Java 17 or later is needed; install it or set JAVA_HOME. This one is: 1>&2
"%JAVA%" -version
exit /b 2
