<?xml version="1.0" encoding="UTF-8"?>
<!-- A project of its own, which scripts/check-packages builds against the installed library. -->
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <groupId>consumer</groupId>
  <artifactId>consumer</artifactId>
  <version>1</version>

  <properties>
    <maven.compiler.release>17</maven.compiler.release>
    <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
  </properties>

  <dependencies>
    <dependency>
      <groupId>io.github.kinelane</groupId>
      <artifactId>kinelane-io</artifactId>
      <version>${kinelane.version}</version>
    </dependency>
    <dependency>
      <groupId>io.github.kinelane</groupId>
      <artifactId>kinelane-custom</artifactId>
      <version>${kinelane.version}</version>
    </dependency>
    <dependency>
      <groupId>io.github.kinelane</groupId>
      <artifactId>kinelane-ros</artifactId>
      <version>${kinelane.version}</version>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <version>3.14.1</version>
      </plugin>
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
        <version>3.9.0</version>
        <executions>
          <execution>
            <phase>package</phase>
            <goals>
              <goal>copy-dependencies</goal>
            </goals>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
