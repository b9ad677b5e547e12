<?xml version="1.0" encoding="UTF-8"?>
<testsuites>
  <testsuite name="front end" tests="3">
    <testcase classname="lexer" name="a &amp; b"/>
    <testcase classname="lexer" name="c"><failure message="no"><![CDATA[1 < 2]]></failure></testcase>
    <!-- A comment. -->
    <testcase name="d"><skipped/></testcase>
  </testsuite>
  <testsuite name="backend"><testcase name="e"><error xsi:type="crash"/></testcase></testsuite>
</testsuites>
