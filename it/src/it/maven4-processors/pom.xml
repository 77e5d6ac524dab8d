<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <groupId>io.github.dgrun.it</groupId>
  <artifactId>maven4-processors</artifactId>
  <version>1</version>
  <packaging>pom</packaging>
  <description>Processors as Maven 4's types of dependency.</description>

  <modules>
    <module>modular</module>
    <module>user</module>
  </modules>

  <properties>
    <maven.compiler.release>17</maven.compiler.release>
  </properties>
</project>
