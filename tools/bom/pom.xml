<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <!-- No parent, since importing this would also import the parent's versions of other libraries. -->
  <groupId>dev.rtpgen</groupId>
  <artifactId>rtpgen-bom</artifactId>
  <version>0.2.0</version>
  <packaging>pom</packaging>
  <description>One version for all of rtpgen's libraries and its processor.</description>

  <licenses>
    <license>
      <name>Apache-2.0</name>
      <url>https://www.apache.org/licenses/LICENSE-2.0.txt</url>
    </license>
  </licenses>

  <dependencyManagement>
    <dependencies>
      <dependency>
        <groupId>dev.rtpgen</groupId>
        <artifactId>rtpgen-core</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.rtpgen</groupId>
        <artifactId>rtpgen-rtp</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.rtpgen</groupId>
        <artifactId>rtpgen-capture</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.rtpgen</groupId>
        <artifactId>rtpgen-formats</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.rtpgen</groupId>
        <artifactId>rtpgen-monitor</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.rtpgen</groupId>
        <artifactId>rtpgen-processor</artifactId>
        <version>${project.version}</version>
      </dependency>
    </dependencies>
  </dependencyManagement>

  <build>
    <pluginManagement>
      <plugins>
        <plugin>
          <artifactId>maven-install-plugin</artifactId>
          <version>3.1.4</version>
        </plugin>
      </plugins>
    </pluginManagement>
  </build>
</project>
