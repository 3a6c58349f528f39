<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
  xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>eit.lacuna</groupId>
    <artifactId>lacuna</artifactId>
    <version>0.5.0</version>
    <relativePath>../../../pom.xml</relativePath>
  </parent>
  <artifactId>lacuna-sensitivity</artifactId>
  <description>The sensitivity S, its sum S_B and the operator L; and the simulated tanks that give S and V.</description>
  <properties>
    <pitest.skip>false</pitest.skip>
  </properties>
  <dependencies>
    <dependency>
      <groupId>eit.lacuna</groupId>
      <artifactId>lacuna-forward</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>eit.lacuna</groupId>
      <artifactId>lacuna-base</artifactId>
      <version>${project.version}</version>
      <type>test-jar</type>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>eit.lacuna</groupId>
      <artifactId>lacuna-mesh</artifactId>
      <version>${project.version}</version>
      <type>test-jar</type>
      <scope>test</scope>
    </dependency>
  </dependencies>
  <build>
    <resources>
      <resource>
        <directory>../../../meshes</directory>
        <targetPath>eit/lacuna/simulation</targetPath>
        <includes><include>*.geo</include><include>geometry.properties</include></includes>
      </resource>
    </resources>
  </build>
</project>
