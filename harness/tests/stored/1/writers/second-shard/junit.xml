<?xml version="1.0" encoding="UTF-8"?>
<testsuites name="ExampleCAD 1.0" tests="2" skipped="0" failures="2" errors="0">
    <testsuite name="amf.parts" tests="2" skipped="0" errors="0" failures="2">
        <properties>
            <property name="seed" value="1"/>
        </properties>
        <testcase name="amf.parts.write.cavity" classname="amf.parts" time="0.007">
            <failure message="the product refused a conforming file" type="wrongly refused">wrongly refused: Writes a project like that of `amf.parts.cavity` from its brief. (NISTIR 5115, 6.2.3 and 6.2.4; JANE, Appendix C)
the product refused a conforming file</failure>
        </testcase>
        <testcase name="amf.parts.write.unit.inch" classname="amf.parts" time="0.001">
            <failure message="the product refused a conforming file" type="wrongly refused">wrongly refused: Writes a project like that of `amf.parts.unit.inch` from its brief. (NISTIR 5115, 6.2.3 and 6.2.4; JANE, Appendix C)
the product refused a conforming file</failure>
        </testcase>
    </testsuite>
</testsuites>
