<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.chalkspace</groupId>
    <artifactId>chalkspace</artifactId>
    <version>0.1.0-SNAPSHOT</version>
  </parent>

  <artifactId>chalkspace-knowledge-processor</artifactId>
  <description>Reads the board, solves rules and writes the result back.</description>

  <properties>
    <!-- No other module builds meanwhile. -->
    <tests.at.once>3</tests.at.once>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.chalkspace</groupId>
      <artifactId>chalkspace-protocol</artifactId>
    </dependency>
    <dependency>
      <groupId>org.chalkspace</groupId>
      <artifactId>chalkspace-solver-core</artifactId>
    </dependency>
    <dependency>
      <groupId>org.chalkspace</groupId>
      <artifactId>chalkspace-ontologies</artifactId>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.core</groupId>
      <artifactId>jackson-core</artifactId>
    </dependency>
    <dependency>
      <groupId>com.typesafe.akka</groupId>
      <artifactId>akka-actor-typed_2.13</artifactId>
    </dependency>
    <dependency>
      <groupId>org.chalkspace</groupId>
      <artifactId>chalkspace-broker</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.chalkspace</groupId>
      <artifactId>chalkspace-solver-fuzzy</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-simple</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.chalkspace</groupId>
      <artifactId>chalkspace-test-support</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
