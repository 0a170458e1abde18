@echo off
rem Starts Kerrline. JAVA_HOME chooses the Java, KERRLINE_OPTS adds JVM options, and KERRLINE_CLASSPATH adds jars of blocks.
setlocal
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"
set "JARS=%~dp0..\lib\*"
if defined KERRLINE_CLASSPATH set "JARS=%JARS%;%KERRLINE_CLASSPATH%"
"%JAVA%" "@%~dp0jvm.options" --add-modules=jdk.incubator.vector %KERRLINE_OPTS% -cp "%JARS%" dev.kerrline.cli.internal.Main %*
exit /b %ERRORLEVEL%
