<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <groupId>io.github.dgrun.it</groupId>
  <artifactId>performance</artifactId>
  <version>1</version>
  <packaging>pom</packaging>
  <description>Records a baseline, and then needs far more memory.</description>

  <build>
    <plugins>
      <plugin>
        <groupId>io.github.dgrun</groupId>
        <artifactId>dgrun-maven-plugin</artifactId>
        <version>@project.version@</version>
        <configuration>
          <threshold>100</threshold>
          <repeats>5</repeats>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
