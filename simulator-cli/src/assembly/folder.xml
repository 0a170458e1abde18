<?xml version="1.0" encoding="UTF-8"?>
<!-- The folder that the checkout's launcher runs. -->
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0">
  <id>folder</id>
  <formats>
    <format>dir</format>
  </formats>
  <includeBaseDirectory>false</includeBaseDirectory>
  <componentDescriptors>
    <componentDescriptor>home.xml</componentDescriptor>
  </componentDescriptors>
</assembly>
