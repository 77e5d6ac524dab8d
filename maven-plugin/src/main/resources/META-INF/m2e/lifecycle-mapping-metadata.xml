<?xml version="1.0" encoding="UTF-8"?>
<!-- Eclipse must not run a test suite on every save. -->
<lifecycleMappingMetadata>
  <pluginExecutions>
    <pluginExecution>
      <pluginExecutionFilter>
        <goals>
          <goal>check</goal>
          <goal>check-abi</goal>
          <goal>check-compile</goal>
          <goal>check-performance</goal>
          <goal>compare</goal>
          <goal>lint</goal>
          <goal>merge</goal>
          <goal>testsuite-files</goal>
        </goals>
      </pluginExecutionFilter>
      <action>
        <ignore/>
      </action>
    </pluginExecution>
  </pluginExecutions>
</lifecycleMappingMetadata>
