@echo off
rem Runs Kinelane with the Vector API on. JAVA_HOME picks the JDK, and KINELANE_OPTS adds JVM options.
setlocal
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"
"%JAVA%" --add-modules jdk.incubator.vector -XX:+UseSerialGC --enable-native-access=ALL-UNNAMED -Xmn48m %KINELANE_OPTS% -cp "%~dp0..\lib\*" io.github.kinelane.cli.Main %*
exit /b %ERRORLEVEL%
