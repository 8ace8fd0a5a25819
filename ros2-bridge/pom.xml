<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>merlin4j</groupId>
    <artifactId>merlin4j</artifactId>
    <version>0.2.0</version>
  </parent>
  <artifactId>merlin4j-ros2-bridge</artifactId>
  <description>The section ros, ports backed by ROS 2, and the layers offered on its graph.</description>

  <dependencies>
    <dependency>
      <groupId>merlin4j</groupId>
      <artifactId>merlin4j-ros2</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>merlin4j</groupId>
      <artifactId>merlin4j-runtime</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>merlin4j</groupId>
      <artifactId>merlin4j-testing</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
