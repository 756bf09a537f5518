<?xml version="1.0" encoding="UTF-8"?>
<!-- The full product. The Debian package is made from it. -->
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0">
  <id>full</id>
  <formats>
    <format>tar.gz</format>
  </formats>
  <componentDescriptors>
    <componentDescriptor>common.xml</componentDescriptor>
  </componentDescriptors>
  <fileSets>
    <fileSet>
      <directory>${checkout}/simulations</directory>
      <outputDirectory>simulations</outputDirectory>
      <excludes>
        <exclude>pom.xml</exclude>
        <exclude>src/**</exclude>
        <exclude>target/**</exclude>
        <!-- What "chalk up" may have left there: a board, and private keys. -->
        <exclude>**/chalk-data/**</exclude>
        <exclude>**/ids/**</exclude>
      </excludes>
      <fileMode>0644</fileMode>
      <directoryMode>0755</directoryMode>
    </fileSet>
  </fileSets>
</assembly>
