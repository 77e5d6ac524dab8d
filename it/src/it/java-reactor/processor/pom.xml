<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.github.dgrun.it</groupId>
    <artifactId>java-reactor</artifactId>
    <version>1</version>
  </parent>

  <artifactId>processor</artifactId>

  <properties>
    <maven.compiler.release>17</maven.compiler.release>
    <!-- It is meant for the processor's own sources, and does not keep it from its tests. -->
    <maven.compiler.proc>none</maven.compiler.proc>
  </properties>

  <!-- They are here for the consumer to manage and to exclude. -->
  <dependencies>
    <dependency>
      <groupId>org.ow2.asm</groupId>
      <artifactId>asm</artifactId>
      <version>9.9.1</version>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>org.jspecify</groupId>
      <artifactId>jspecify</artifactId>
      <version>1.0.0</version>
      <scope>runtime</scope>
    </dependency>
  </dependencies>
</project>
