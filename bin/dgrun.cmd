@echo off
rem Starts dgrun on Windows. In a checkout it first builds the jar, if that is missing.
rem DGRUN_OPTS holds options for the JVM.
setlocal

set "DGRUN_JAVA=java"
if defined JAVA_HOME set "DGRUN_JAVA=%JAVA_HOME%\bin\java.exe"
if defined JAVA_HOME if not exist "%DGRUN_JAVA%" goto no_java
if not defined JAVA_HOME for %%j in (java.exe) do if "%%~$PATH:j"=="" goto no_java

set "DGRUN_JAR=%~dp0..\lib\dgrun.jar"
if exist "%DGRUN_JAR%" goto start
set "DGRUN_JAR=%~dp0..\cli\target\dgrun.jar"
if exist "%DGRUN_JAR%" goto start
echo dgrun: building its jar with Maven 1>&2
call mvn -B -q -f "%~dp0..\pom.xml" -Dquick -Dmaven.test.skip=true -pl cli -am package 1>&2
if not exist "%DGRUN_JAR%" exit /b 2

:start
rem dgrun mostly waits for compilers, so a quick start matters more than peak speed.
"%DGRUN_JAVA%" -XX:TieredStopAtLevel=1 %DGRUN_OPTS% -cp "%DGRUN_JAR%" io.github.dgrun.cli.Main %*
exit /b %ERRORLEVEL%

:no_java
echo dgrun: cannot find "%DGRUN_JAVA%"; install a JDK, 17 or later 1>&2
exit /b 2
