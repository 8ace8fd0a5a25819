<?xml version="1.0" encoding="UTF-8"?>
<!-- Compares the two jars that .ci/compatibility makes. -->
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <groupId>merlin4j</groupId>
  <artifactId>merlin4j-compatibility</artifactId>
  <version>0</version>
  <packaging>pom</packaging>

  <build>
    <directory>${work}/report</directory>
    <plugins>
      <plugin>
        <groupId>com.github.siom79.japicmp</groupId>
        <artifactId>japicmp-maven-plugin</artifactId>
        <version>0.27.0</version>
        <configuration>
          <oldVersion><file><path>${work}/old.jar</path></file></oldVersion>
          <newVersion><file><path>${work}/new.jar</path></file></newVersion>
          <parameter>
            <skipPomModules>false</skipPomModules>
            <excludes>
              <exclude>*.internal</exclude>
              <exclude>*.spi</exclude>
            </excludes>
            <!-- Other people's classes, which only what is excluded extends. -->
            <ignoreMissingClasses>true</ignoreMissingClasses>
            <onlyModified>true</onlyModified>
            <breakBuildOnBinaryIncompatibleModifications>true</breakBuildOnBinaryIncompatibleModifications>
            <breakBuildOnSourceIncompatibleModifications>true</breakBuildOnSourceIncompatibleModifications>
          </parameter>
        </configuration>
        <executions>
          <execution><goals><goal>cmp</goal></goals></execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
