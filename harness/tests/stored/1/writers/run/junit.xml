<?xml version="1.0" encoding="UTF-8"?>
<testsuites name="ExampleCAD 1.0" tests="6" skipped="0" failures="1" errors="0">
    <testsuite name="amf.parts" tests="6" skipped="0" errors="0" failures="1">
        <properties>
            <property name="seed" value="1"/>
        </properties>
        <testcase name="amf.parts.write.wedge" classname="amf.parts" time="0.006"/>
        <testcase name="amf.parts.write.knob" classname="amf.parts" time="0.007"/>
        <testcase name="amf.parts.write.spacer" classname="amf.parts" time="0.007"/>
        <testcase name="amf.parts.write.cavity" classname="amf.parts" time="0.007"/>
        <testcase name="amf.parts.write.unit.inch" classname="amf.parts" time="0.007">
            <failure message="area parts: in the product&apos;s own result, the surface at (-126.51, -433.13, -121.96) is off by 452.48 mm; the tolerance is 0.01 mm" type="wrong result">wrong result: Writes a project like that of `amf.parts.unit.inch` from its brief. (NISTIR 5115, 6.2.3 and 6.2.4; JANE, Appendix C)
area parts: in the product&apos;s own result, the surface at (-126.51, -433.13, -121.96) is off by 452.48 mm; the tolerance is 0.01 mm
likely cause: millimetres were taken for inches</failure>
        </testcase>
        <testcase name="amf.parts.write.every-entity.minimal" classname="amf.parts" time="0.000"/>
    </testsuite>
</testsuites>
