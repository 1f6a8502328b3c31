<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.spiketwin</groupId>
    <artifactId>spiketwin-parent</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>spiketwin-studies</artifactId>
  <name>Spiketwin studies</name>

  <dependencies>
    <dependency>
      <groupId>dev.spiketwin</groupId>
      <artifactId>spiketwin-core</artifactId>
    </dependency>
  </dependencies>

  <profiles>
    <profile>
      <id>checks</id>
      <activation>
        <property>
          <name>!launcher</name>
        </property>
      </activation>
      <dependencies>
        <dependency>
          <groupId>dev.spiketwin</groupId>
          <artifactId>spiketwin-core</artifactId>
          <type>test-jar</type>
        </dependency>
      </dependencies>
    </profile>
  </profiles>
</project>
