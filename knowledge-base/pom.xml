<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>merlin4j</groupId>
    <artifactId>merlin4j</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>merlin4j-knowledge-base</artifactId>
  <description>What the robot knows.</description>

  <dependencies>
    <dependency>
      <groupId>merlin4j</groupId>
      <artifactId>merlin4j-pddl</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>io.vavr</groupId>
      <artifactId>vavr</artifactId>
    </dependency>
  </dependencies>
</project>
