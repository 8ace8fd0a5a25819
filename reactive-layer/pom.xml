<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>merlin4j</groupId>
    <artifactId>merlin4j</artifactId>
    <version>0.2.0</version>
  </parent>
  <artifactId>merlin4j-reactive-layer</artifactId>
  <description>The skill contract, the event loop, the ports and their arbitration.</description>
</project>
