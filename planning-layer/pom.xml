<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>merlin4j</groupId>
    <artifactId>merlin4j</artifactId>
    <version>0.2.0</version>
  </parent>
  <artifactId>merlin4j-planning-layer</artifactId>
  <description>Problem generation, the plan dispatcher and the executor.</description>

  <dependencies>
    <dependency>
      <groupId>merlin4j</groupId>
      <artifactId>merlin4j-executive-layer</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>merlin4j</groupId>
      <artifactId>merlin4j-pddl4j</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>merlin4j</groupId>
      <artifactId>merlin4j-planner</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
