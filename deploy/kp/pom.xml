<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.chalkspace</groupId>
    <artifactId>chalkspace</artifactId>
    <version>0.1.0-SNAPSHOT</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>chalkspace-deploy-kp</artifactId>
  <packaging>pom</packaging>
  <description>The tarball with only what a KP needs.</description>

  <properties>
    <checkout>${project.basedir}/../..</checkout>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.chalkspace</groupId>
      <artifactId>chalkspace-cli</artifactId>
      <version>${project.version}</version>
      <exclusions>
        <exclusion>
          <groupId>org.chalkspace</groupId>
          <artifactId>*</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
    <dependency>
      <groupId>org.chalkspace</groupId>
      <artifactId>chalkspace-knowledge-processor</artifactId>
    </dependency>
    <dependency>
      <!-- Most fuzzy rules need no Z3, which alone is larger than this tarball. -->
      <groupId>org.chalkspace</groupId>
      <artifactId>chalkspace-solver-fuzzy</artifactId>
      <exclusions>
        <exclusion>
          <groupId>tools.aqua</groupId>
          <artifactId>*</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-assembly-plugin</artifactId>
        <executions>
          <execution>
            <phase>package</phase>
            <goals>
              <goal>single</goal>
            </goals>
            <configuration>
              <finalName>chalkspace-kp-${project.version}</finalName>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
