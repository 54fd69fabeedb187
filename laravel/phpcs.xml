<?xml version="1.0"?>
<ruleset name="validated-form-kit">
  <file>.</file>
  <file>../demo/laravel</file>
  <file>../test/php</file>
  <arg name="extensions" value="php"/>
  <exclude-pattern>*.blade.php</exclude-pattern>
  <rule ref="PSR12"/>
  <!-- The table of form requests reads best in one file. -->
  <rule ref="PSR1.Classes.ClassDeclaration.MultipleClasses">
    <exclude-pattern>tests/*</exclude-pattern>
  </rule>
</ruleset>
