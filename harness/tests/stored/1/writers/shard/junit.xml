<?xml version="1.0" encoding="UTF-8"?>
<testsuites name="ExampleCAD 1.0" tests="3" skipped="0" failures="3" errors="0">
    <testsuite name="amf.parts" tests="3" skipped="0" errors="0" failures="3">
        <properties>
            <property name="seed" value="1"/>
        </properties>
        <testcase name="amf.parts.write.wedge" classname="amf.parts" time="0.000">
            <failure message="the product refused a conforming file" type="wrongly refused">wrongly refused: Writes a project like that of `amf.parts.wedge` from its brief. (NISTIR 5115, 6.2.3 and 6.2.4; JANE, Appendix C)
the product refused a conforming file</failure>
        </testcase>
        <testcase name="amf.parts.write.knob" classname="amf.parts" time="0.000">
            <failure message="the product refused a conforming file" type="wrongly refused">wrongly refused: Writes a project like that of `amf.parts.knob` from its brief. (NISTIR 5115, 6.2.3 and 6.2.4; JANE, Appendix C)
the product refused a conforming file</failure>
        </testcase>
        <testcase name="amf.parts.write.spacer" classname="amf.parts" time="0.000">
            <failure message="the product refused a conforming file" type="wrongly refused">wrongly refused: Writes a project like that of `amf.parts.spacer` from its brief. (NISTIR 5115, 6.2.3 and 6.2.4; JANE, Appendix C)
the product refused a conforming file</failure>
        </testcase>
    </testsuite>
</testsuites>
