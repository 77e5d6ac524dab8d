<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <groupId>io.github.dgrun.it</groupId>
  <artifactId>portable</artifactId>
  <version>1</version>
  <packaging>pom</packaging>
  <description>Must give the same results on every system, and on every JDK from 8.</description>

  <modules>
    <module>library</module>
    <module>app</module>
  </modules>

  <properties>
    <maven.compiler.release>8</maven.compiler.release>
    <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
  </properties>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-resources-plugin</artifactId>
        <version>3.3.1</version>
      </plugin>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <version>3.14.1</version>
      </plugin>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <version>3.5.4</version>
      </plugin>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <version>3.4.2</version>
      </plugin>
      <plugin>
        <groupId>io.github.dgrun</groupId>
        <artifactId>dgrun-maven-plugin</artifactId>
        <version>0.2.0</version>
        <configuration>
          <jvmFlags>"-Dflag=${project.basedir}"</jvmFlags>
          <systemPropertyVariables>
            <quoted>say "a b\" \</quoted>
            <accented>café</accented>
            <db.password>sesame</db.password>
          </systemPropertyVariables>
        </configuration>
        <executions>
          <execution>
            <goals>
              <goal>check</goal>
            </goals>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
