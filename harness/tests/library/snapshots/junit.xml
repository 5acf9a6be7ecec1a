<?xml version="1.0" encoding="UTF-8"?>
<testsuites name="ExampleCut 4.2" tests="11" skipped="1" failures="8" errors="1">
    <testsuite name="jane.cutting" tests="11" skipped="1" errors="1" failures="8">
        <properties>
            <property name="seed" value="7"/>
        </properties>
        <testcase name="jane.cutting.right" classname="jane.cutting" time="0.012"/>
        <testcase name="jane.cutting.outline" classname="jane.cutting" time="0.012">
            <failure message="`cut` is 2 mm off at (40, 20); 0.1 mm is allowed" type="wrong result">wrong result: Cuts a tall triangle. (JANE, Appendix B)
`cut` is 2 mm off at (40, 20); 0.1 mm is allowed
likely cause: the piece is scaled</failure>
        </testcase>
        <testcase name="jane.cutting.value" classname="jane.cutting" time="0.012">
            <failure message="`size` differs" type="wrong result">wrong result: States the size. (JANE, Appendix B)
`size` differs
 …
 {
   &quot;unit&quot;: &quot;eu&quot;,
-  &quot;value&quot;: 38
+  &quot;value&quot;: 37
 }</failure>
        </testcase>
        <testcase name="jane.cutting.refused" classname="jane.cutting" time="0.012">
            <failure message="the product refused a conforming file" type="wrongly refused">wrongly refused: Reads a comment. (JANE, Appendix B)
the product refused a conforming file
  | line 3: unexpected &lt;!-- &amp; more
  | \u{1b}[31mgiving up</failure>
            <system-out>line 3: unexpected &lt;!-- &amp; more
\u{1b}[31mgiving up</system-out>
        </testcase>
        <testcase name="jane.cutting.accepted" classname="jane.cutting" time="0.012">
            <failure message="the product accepted a file that breaks `zip.checksum`" type="wrongly accepted">wrongly accepted: Refuses a bad checksum. (JANE, Appendix B)
the product accepted a file that breaks `zip.checksum`</failure>
        </testcase>
        <testcase name="jane.cutting.crash" classname="jane.cutting" time="0.012">
            <failure message="the product was killed by signal 11" type="crash">crash: Survives an empty part. (JANE, Appendix B)
the product was killed by signal 11</failure>
        </testcase>
        <testcase name="jane.cutting.slow" classname="jane.cutting" time="30.000">
            <failure message="the product was stopped after 30 s" type="time-out">time-out: Reads a long outline. (JANE, Appendix B)
the product was stopped after 30 s</failure>
        </testcase>
        <testcase name="jane.cutting.unreadable" classname="jane.cutting" time="0.012">
            <failure message="the output cannot be read: the product wrote none" type="unreadable output">unreadable output: Cuts a hole. (JANE, Appendix B)
the output cannot be read: the product wrote none</failure>
        </testcase>
        <testcase name="jane.cutting.write.missing" classname="jane.cutting" time="0.012">
            <failure message="no result was handed back" type="missing">missing: Writes a vamp. (JANE, Appendix B)
no result was handed back</failure>
        </testcase>
        <testcase name="jane.cutting.ours" classname="jane.cutting" time="0.012">
            <error message="the disk is full" type="harness error">harness error: Cuts a notch. (JANE, Appendix B)
the disk is full</error>
        </testcase>
        <testcase name="jane.cutting.open.chain" classname="jane.cutting" time="0.012">
            <skipped message="open reading: refuses the file"/>
        </testcase>
    </testsuite>
</testsuites>
