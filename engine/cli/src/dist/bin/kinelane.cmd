@echo off
rem Runs Kinelane with the Vector API on. JAVA_HOME picks the JDK, and KINELANE_OPTS adds JVM options.
setlocal
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"
rem The JVM takes one collector, and the user's comes first.
set "COLLECTOR=-XX:+UseSerialGC -Xmn48m"
set | findstr /r /c:"^KINELANE_OPTS=.*+Use[A-Za-z0-9]*GC\>" /c:"^[A-Z_]*JAVA[A-Z_]*_OPTIONS=.*+Use[A-Za-z0-9]*GC\>" >nul && set "COLLECTOR="
"%JAVA%" --add-modules jdk.incubator.vector %COLLECTOR% --enable-native-access=ALL-UNNAMED %KINELANE_OPTS% -cp "%~dp0..\lib\*" io.github.kinelane.cli.Main %*
exit /b %ERRORLEVEL%
