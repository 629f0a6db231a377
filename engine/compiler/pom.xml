<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.github.kinelane</groupId>
    <artifactId>kinelane-parent</artifactId>
    <version>1.0.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>
  <artifactId>kinelane-compiler</artifactId>
  <description>The formula language, and the generator that turns formulas into kernels</description>
</project>
