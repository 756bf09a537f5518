<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.chalkspace</groupId>
    <artifactId>chalkspace</artifactId>
    <version>0.1.0-SNAPSHOT</version>
  </parent>

  <artifactId>chalkspace-console</artifactId>
  <description>The pages that a node serves to a browser, and the routes that they ask.</description>

  <dependencies>
    <dependency>
      <groupId>org.chalkspace</groupId>
      <artifactId>chalkspace-broker</artifactId>
    </dependency>
    <dependency>
      <groupId>org.chalkspace</groupId>
      <artifactId>chalkspace-knowledge-processor</artifactId>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.core</groupId>
      <artifactId>jackson-databind</artifactId>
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
    <dependency>
      <groupId>org.seleniumhq.selenium</groupId>
      <artifactId>selenium-chrome-driver</artifactId>
      <version>4.55.0</version>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
