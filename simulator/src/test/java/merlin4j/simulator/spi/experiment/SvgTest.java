package merlin4j.simulator.spi.experiment;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.StringReader;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.xml.sax.InputSource;

class SvgTest {
    @Test
    void aLabelStaysTextWhateverItHolds() throws Exception {
        Svg svg = new Svg(10, 10);
        svg.label(
                0,
                0,
                "start",
                "<a>&'%s" + Character.toString(1) + Character.toString(0xFFFF) + Character.toString(0xD800) + "😀");
        assertThat(DocumentBuilderFactory.newDefaultInstance()
                        .newDocumentBuilder()
                        .parse(new InputSource(new StringReader(svg.toString())))
                        .getElementsByTagName("text")
                        .item(0)
                        .getTextContent())
                .isEqualTo("<a>&'%s   😀");
    }
}
