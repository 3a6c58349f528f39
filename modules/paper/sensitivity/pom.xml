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
  <description>The sensitivity matrix in factored form, and the operator L.</description>
  <properties>
    <pitest.skip>false</pitest.skip>
  </properties>
  <dependencies>
    <dependency>
      <groupId>eit.lacuna</groupId>
      <artifactId>lacuna-support</artifactId>
    </dependency>
    <dependency>
      <groupId>eit.lacuna</groupId>
      <artifactId>lacuna-numerics</artifactId>
    </dependency>
    <dependency>
      <groupId>eit.lacuna</groupId>
      <artifactId>lacuna-mesh</artifactId>
    </dependency>
    <dependency>
      <groupId>eit.lacuna</groupId>
      <artifactId>lacuna-measurement</artifactId>
    </dependency>
    <dependency>
      <groupId>eit.lacuna</groupId>
      <artifactId>lacuna-forward</artifactId>
    </dependency>
    <dependency>
      <groupId>eit.lacuna</groupId>
      <artifactId>lacuna-testkit</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>eit.lacuna</groupId>
      <artifactId>lacuna-testmeshes</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
