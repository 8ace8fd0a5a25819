<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>merlin4j</groupId>
    <artifactId>merlin4j</artifactId>
    <version>0.2.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>
  <artifactId>merlin4j-pddl4j</artifactId>
  <description>PDDL4J without the libraries that its jar embeds.</description>

  <build>
    <plugins>
      <!-- The published jar embeds log4j-core 2.11 (Log4Shell), which no exclusion can remove. -->
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
        <executions>
          <execution>
            <phase>generate-resources</phase>
            <goals><goal>unpack</goal></goals>
            <configuration>
              <artifactItems>
                <artifactItem>
                  <groupId>com.github.pellierd</groupId>
                  <artifactId>pddl4j</artifactId>
                  <version>3.8.3</version>
                  <includes>fr/**</includes>
                  <excludes>**/MemoryAgent.class</excludes>
                  <outputDirectory>${project.build.outputDirectory}</outputDirectory>
                </artifactItem>
              </artifactItems>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
