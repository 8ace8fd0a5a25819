<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>merlin4j</groupId>
    <artifactId>merlin4j</artifactId>
    <version>0.2.0</version>
  </parent>
  <artifactId>merlin4j-runtime</artifactId>
  <description>From a mission file to a robot or a team at work, and its events as text, JSON and traces.</description>

  <dependencies>
    <dependency>
      <groupId>merlin4j</groupId>
      <artifactId>merlin4j-mission-layer</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>merlin4j</groupId>
      <artifactId>merlin4j-navigation-topological</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>merlin4j</groupId>
      <artifactId>merlin4j-speech</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.core</groupId>
      <artifactId>jackson-core</artifactId>
    </dependency>
    <dependency>
      <groupId>merlin4j</groupId>
      <artifactId>merlin4j-testing</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
