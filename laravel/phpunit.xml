<?xml version="1.0"?>
<phpunit bootstrap="tests/bootstrap.php" cacheResult="false" colors="true" failOnWarning="true" failOnRisky="true">
  <php>
    <ini name="memory_limit" value="2G"/>
  </php>
  <testsuite name="package">
    <directory>tests/Unit</directory>
  </testsuite>
</phpunit>
