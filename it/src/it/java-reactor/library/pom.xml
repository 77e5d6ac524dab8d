<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.github.dgrun.it</groupId>
    <artifactId>java-reactor</artifactId>
    <version>1</version>
  </parent>

  <artifactId>library</artifactId>

  <properties>
    <maven.compiler.release>17</maven.compiler.release>
  </properties>

  <build>
    <plugins>
      <plugin>
        <groupId>io.github.dgrun</groupId>
        <artifactId>dgrun-maven-plugin</artifactId>
        <executions>
          <execution>
            <id>plain</id>
            <goals><goal>check</goal></goals>
            <configuration>
              <plain>true</plain>
              <argLine>@{plain.agent}</argLine>
              <outdir>target/plain</outdir>
            </configuration>
          </execution>
          <execution>
            <id>modules</id>
            <goals><goal>check</goal></goals>
            <configuration>
              <useModulePath>true</useModulePath>
              <argLine>${nothing.sets.this} @{nor.this}</argLine>
              <srcdir>src/test/modules</srcdir>
              <outdir>target/modules</outdir>
            </configuration>
          </execution>
        </executions>
        <configuration>
          <verbose>1</verbose>
        </configuration>
      </plugin>
      <plugin>
        <groupId>org.jacoco</groupId>
        <artifactId>jacoco-maven-plugin</artifactId>
        <version>0.8.16</version>
        <executions>
          <execution>
            <goals>
              <goal>prepare-agent</goal>
              <goal>report</goal>
            </goals>
          </execution>
          <execution>
            <id>plain</id>
            <goals>
              <goal>prepare-agent</goal>
              <goal>report</goal>
            </goals>
            <configuration>
              <propertyName>plain.agent</propertyName>
              <append>false</append>
              <destFile>${project.build.directory}/plain.exec</destFile>
              <dataFile>${project.build.directory}/plain.exec</dataFile>
              <outputDirectory>${project.build.directory}/plain-coverage</outputDirectory>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
