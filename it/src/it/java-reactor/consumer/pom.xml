<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.github.dgrun.it</groupId>
    <artifactId>java-reactor</artifactId>
    <version>1</version>
  </parent>

  <artifactId>consumer</artifactId>

  <properties>
    <dgrun.useModulePath>true</dgrun.useModulePath>
    <late>in-time</late>
    <argLine>"-Dfrom.line=@{late} and spaced"</argLine>
    <maven.compiler.parameters>true</maven.compiler.parameters>
  </properties>

  <dependencyManagement>
    <dependencies>
      <dependency>
        <groupId>io.github.dgrun.it</groupId>
        <artifactId>processor</artifactId>
        <version>1</version>
      </dependency>
      <dependency>
        <groupId>org.ow2.asm</groupId>
        <artifactId>asm</artifactId>
        <version>9.8</version>
      </dependency>
    </dependencies>
  </dependencyManagement>

  <dependencies>
    <dependency>
      <groupId>io.github.dgrun.it</groupId>
      <artifactId>library</artifactId>
      <version>1</version>
    </dependency>
    <!-- This has the processor built first, and keeps it off the class path. -->
    <dependency>
      <groupId>io.github.dgrun.it</groupId>
      <artifactId>processor</artifactId>
      <version>1</version>
      <type>pom</type>
      <exclusions>
        <exclusion>
          <groupId>*</groupId>
          <artifactId>*</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <configuration>
          <release>${nothing.sets.this}</release>
          <target>17</target>
          <encoding>ISO-8859-1</encoding>
          <compilerArgs>
            <arg>-Aprefix=Fresh</arg>
            <arg>-Xlint:rawtypes</arg>
            <arg>${nothing.sets.this}</arg>
          </compilerArgs>
          <annotationProcessorPathsUseDepMgmt>true</annotationProcessorPathsUseDepMgmt>
          <annotationProcessorPaths>
            <path>
              <groupId>io.github.dgrun.it</groupId>
              <artifactId>processor</artifactId>
              <exclusions>
                <exclusion>
                  <groupId>org.jspecify</groupId>
                  <artifactId>jspecify</artifactId>
                </exclusion>
              </exclusions>
            </path>
            <path>
              <groupId>org.opentest4j</groupId>
              <artifactId>opentest4j</artifactId>
              <version>1.3.0</version>
              <type>java-source</type>
            </path>
          </annotationProcessorPaths>
        </configuration>
      </plugin>
      <plugin>
        <groupId>io.github.dgrun</groupId>
        <artifactId>dgrun-maven-plugin</artifactId>
        <configuration>
          <systemPropertyVariables>
            <colour>it's blue</colour>
          </systemPropertyVariables>
          <environmentVariables>
            <SHAPE>a, round=one</SHAPE>
          </environmentVariables>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
