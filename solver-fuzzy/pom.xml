<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.chalkspace</groupId>
    <artifactId>chalkspace</artifactId>
    <version>0.1.0-SNAPSHOT</version>
  </parent>

  <artifactId>chalkspace-solver-fuzzy</artifactId>
  <description>Solves fuzzy Answer Set Programs.</description>

  <dependencies>
    <dependency>
      <groupId>org.chalkspace</groupId>
      <artifactId>chalkspace-solver-core</artifactId>
    </dependency>
    <dependency>
      <!-- Version 5 needs a newer glibc than many devices have. -->
      <groupId>tools.aqua</groupId>
      <artifactId>z3-turnkey</artifactId>
      <version>4.14.1</version>
    </dependency>
  </dependencies>
</project>
