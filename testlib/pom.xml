<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.github.dgrun</groupId>
    <artifactId>dgrun-parent</artifactId>
    <version>0.2.0</version>
  </parent>

  <artifactId>dgrun-testlib</artifactId>
  <name>dgrun testlib</name>
  <description>Test utilities for Java, and the C++ headers as resources.</description>

  <dependencies>
    <dependency>
      <groupId>org.junit.jupiter</groupId>
      <artifactId>junit-jupiter-api</artifactId>
      <optional>true</optional>
    </dependency>
    <dependency>
      <groupId>org.junit.platform</groupId>
      <artifactId>junit-platform-launcher</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <!-- The tests use modules that the library must not require, so they stay on the class path.
       LaunchModesTest starts a JVM of its own for the module path. -->
  <build>
    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <executions>
          <execution>
            <id>java8</id>
            <phase>compile</phase>
            <configuration>
              <testIncludes>
                <include>**/Action.java</include>
                <include>**/Callers.java</include>
                <include>**/CallText.java</include>
                <include>**/Notes.java</include>
                <include>**/Skip.java</include>
                <include>**/SkippedException.java</include>
                <include>**/SourceFiles.java</include>
                <include>**/TestMain.java</include>
                <include>**/Throwables.java</include>
                <include>**/Verify.java</include>
              </testIncludes>
            </configuration>
          </execution>
          <execution>
            <id>default-testCompile</id>
            <configuration>
              <useModulePath>false</useModulePath>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-resources-plugin</artifactId>
        <executions>
          <execution>
            <id>java8</id>
            <phase>process-classes</phase>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <configuration>
          <useModulePath>false</useModulePath>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
