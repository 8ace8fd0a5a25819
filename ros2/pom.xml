<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>merlin4j</groupId>
    <artifactId>merlin4j</artifactId>
    <version>0.2.0</version>
  </parent>
  <artifactId>merlin4j-ros2</artifactId>
  <description>A ROS 2 client library on Fast DDS.</description>

  <dependencies>
    <!-- Only its native Fast DDS and the JNI classes are used, and they need nothing else. -->
    <dependency>
      <groupId>us.ihmc</groupId>
      <artifactId>ihmc-pub-sub</artifactId>
      <version>0.20.0</version>
      <exclusions>
        <exclusion><groupId>*</groupId><artifactId>*</artifactId></exclusion>
      </exclusions>
    </dependency>
    <dependency>
      <groupId>net.java.dev.jna</groupId>
      <artifactId>jna</artifactId>
      <version>5.19.1</version>
    </dependency>
  </dependencies>
</project>
