<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>merlin4j</groupId>
    <artifactId>merlin4j</artifactId>
    <version>0.2.0</version>
  </parent>
  <artifactId>merlin4j-mission-layer</artifactId>
  <description>Goals, priorities, and missions in Java and YAML.</description>

  <dependencies>
    <dependency>
      <groupId>merlin4j</groupId>
      <artifactId>merlin4j-planning-layer</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>merlin4j</groupId>
      <artifactId>merlin4j-navigation-topological</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>merlin4j</groupId>
      <artifactId>merlin4j-speech</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
