package merlin4j.simulator.spi.check;

import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.regex.Pattern;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;
import merlin4j.input.spi.Quantities;

/** Writes verdicts in the form that build servers read from JUnit. */
public final class JunitXml {
    /** XML 1.0 has no way to write these, and the library does not refuse them. */
    private static final Pattern ILLEGAL =
            Pattern.compile("[^\\t\\n\\r\\x20-\\x{D7FF}\\x{E000}-\\x{FFFD}\\x{10000}-\\x{10FFFF}]");

    /** The verdicts on one mission, and remarks that are no failure. */
    public record Results(String mission, List<Verdict> verdicts, List<String> remarks) {}

    private JunitXml() {}

    public static void write(List<Results> suites, Writer out) throws IOException {
        try {
            XMLStreamWriter xml = XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(out);
            xml.writeStartDocument("UTF-8", "1.0");
            xml.writeCharacters("\n");
            xml.writeStartElement("testsuites");
            counts(suites.stream().flatMap(suite -> suite.verdicts().stream()).toList(), xml);
            for (Results suite : suites) {
                write(suite, xml);
            }
            xml.writeEndDocument();
            xml.flush();
            out.write('\n');
        } catch (XMLStreamException e) {
            throw new IOException(e.getMessage(), e);
        }
    }

    private static void counts(List<Verdict> verdicts, XMLStreamWriter xml) throws XMLStreamException {
        xml.writeAttribute("tests", Integer.toString(verdicts.size()));
        xml.writeAttribute(
                "failures",
                Long.toString(
                        verdicts.stream().filter(verdict -> !verdict.passed()).count()));
        xml.writeAttribute("errors", "0");
        xml.writeAttribute(
                "time",
                Quantities.format(
                        verdicts.stream().mapToDouble(Verdict::seconds).sum(), 3));
    }

    private static void write(Results suite, XMLStreamWriter xml) throws XMLStreamException {
        xml.writeCharacters("\n");
        xml.writeStartElement("testsuite");
        xml.writeAttribute("name", legal(suite.mission()));
        counts(suite.verdicts(), xml);
        for (Verdict verdict : suite.verdicts()) {
            xml.writeCharacters("\n");
            xml.writeStartElement("testcase");
            xml.writeAttribute("name", legal(verdict.name()));
            xml.writeAttribute("classname", legal(suite.mission()));
            xml.writeAttribute("time", Quantities.format(verdict.seconds(), 3));
            if (!verdict.passed()) {
                xml.writeStartElement("failure");
                xml.writeAttribute("message", legal(verdict.failures().get(0)));
                xml.writeCharacters(legal(String.join("\n", verdict.lines())));
                xml.writeEndElement();
            }
            xml.writeEndElement();
        }
        xml.writeCharacters("\n");
        xml.writeStartElement("system-out");
        xml.writeCharacters(legal(String.join("\n", suite.remarks())));
        xml.writeEndElement();
        xml.writeEndElement();
    }

    private static String legal(String text) {
        return ILLEGAL.matcher(text).replaceAll(" ");
    }
}
