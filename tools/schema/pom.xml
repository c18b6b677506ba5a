<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.rtpgen</groupId>
    <artifactId>rtpgen-parent</artifactId>
    <version>0.2.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>rtpgen-schema-tools</artifactId>
  <description>What else a schema gives: reference pages, a dissector, compat, fmt, import, init and the language server.</description>

  <properties>
    <!-- The resources here are not schemas. -->
    <rtpgen.refresh.skip>true</rtpgen.refresh.skip>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.rtpgen</groupId>
      <artifactId>rtpgen-dsl</artifactId>
    </dependency>
    <dependency>
      <groupId>org.eclipse.lsp4j</groupId>
      <artifactId>org.eclipse.lsp4j</artifactId>
      <version>0.24.0</version>
      <exclusions>
        <!-- Gson's annotations for its own build. -->
        <exclusion>
          <groupId>com.google.errorprone</groupId>
          <artifactId>error_prone_annotations</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
    <dependency>
      <groupId>dev.rtpgen</groupId>
      <artifactId>rtpgen-test-support</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
