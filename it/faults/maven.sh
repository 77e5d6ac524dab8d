# shellcheck shell=bash
# Sourced after lib.sh by the cases that build with Maven.
needs mvn
plugin_version=$(version)

# pom FOLDER NAME GOAL [MODULE...]: writes FOLDER/pom.xml, with dgrun's GOAL bound to its usual phase.
# With modules, the project only aggregates them.
pom() {
  local folder=$1 name=$2 goal=$3 modules=''; shift 3
  [ $# = 0 ] || modules="<packaging>pom</packaging><modules>$(printf '<module>%s</module>' "$@")</modules>"
  put "$folder/pom.xml" <<END
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <groupId>example.faults</groupId><artifactId>$name</artifactId><version>1</version>$modules
  <properties>
    <maven.compiler.release>17</maven.compiler.release>
    <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
  </properties>
  <build><plugins>
    <plugin><artifactId>maven-resources-plugin</artifactId><version>3.3.1</version></plugin>
    <plugin><artifactId>maven-compiler-plugin</artifactId><version>3.14.1</version></plugin>
    <plugin><artifactId>maven-surefire-plugin</artifactId><version>3.5.4</version></plugin>
    <plugin><artifactId>maven-jar-plugin</artifactId><version>3.4.2</version></plugin>
    <plugin>
      <groupId>io.github.dgrun</groupId><artifactId>dgrun-maven-plugin</artifactId><version>$plugin_version</version>
      <executions><execution><goals><goal>$goal</goal></goals></execution></executions>
    </plugin>
  </plugins></build>
</project>
END
}

# maven ARGUMENT...: as try, for mvn. A plugin that cannot be had says nothing about dgrun.
export MAVEN_OPTS="${MAVEN_OPTS:-} -XX:TieredStopAtLevel=1"
maven() {
  try mvn -B "$@"
  ! grep -q 'PluginResolutionException\|NoPluginFoundForPrefixException' log || cannot "Maven lacks a plugin"
}

# verdict FOLDER REGEX: whether a line of a .sum in the module's build folder matches
verdict() { grep -rqsE --include='*.sum' "$2" "$1/target"; }
