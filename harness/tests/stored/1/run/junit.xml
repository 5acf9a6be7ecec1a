<?xml version="1.0" encoding="UTF-8"?>
<testsuites name="ExampleCAD 1.0" tests="5" skipped="0" failures="0" errors="0">
    <testsuite name="jane.cutting" tests="5" skipped="0" errors="0" failures="0">
        <properties>
            <property name="seed" value="1"/>
        </properties>
        <testcase name="jane.cutting.edit.bulge" classname="jane.cutting" time="0.000"/>
        <testcase name="jane.cutting.edit.hole" classname="jane.cutting" time="0.000"/>
        <testcase name="jane.cutting.edit.control-point" classname="jane.cutting" time="0.000"/>
        <testcase name="jane.cutting.edit.words" classname="jane.cutting" time="0.000"/>
        <testcase name="jane.cutting.edit.same-as" classname="jane.cutting" time="0.000"/>
    </testsuite>
</testsuites>
