package merlin4j.knowledge.spi;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class StoresTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            mongodb://ana:pw@a:1,b:2/db?tls=true       | mongodb://ana:***@a:1,b:2/db
            mongodb://ana@corp:p@w/:x@host/db          | mongodb://ana@corp:***@host/db
            mongodb://ana:pw@host/db?proxyPassword=a@b | mongodb://ana:***
            mongodb://host/db;password=pw              | mongodb://host/db
            mongodb://ana:pw/db                        | mongodb://ana:***
            mongodb:/ana:pw@host                       | mongodb:/ana:***@host
            ana:pw@host:1                              | ana:***@host:1
            mongodb://[::1]:27017/db                   | mongodb://[::1]:27017/db
            grpc://host:50051                          | grpc://host:50051
            file:/data/a@b?.db                         | file:/data/a@b?.db
            memory:                                    | memory:
            """)
    void aUriIsShownWithoutItsSecrets(String uri, String shown) {
        assertThat(Stores.withoutPassword(uri)).isEqualTo(shown);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            Unknown: '--stor=mongodb://ana:pw@h/db?tls=true'.  | Unknown: '--stor=mongodb://ana:***@h/db?tls=true'.
            'mongodb://a:p w@h/db', 'grpc://b:pw@h:1'          | 'mongodb://a:***@h/db', 'grpc://b:***@h:1'
            at 'mongodb+srv://h/db?proxyPassword=pw' now       | at 'mongodb+srv://h/db?proxyPassword=***' now
            """)
    void everyUriInATextIsMasked(String text, String shown) {
        assertThat(Stores.withoutPasswords(text)).isEqualTo(shown);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "use memory:, file:PATH, mongodb://HOST/DATABASE or grpc://HOST:PORT",
                "see https://example.org/a:b?q=1 or write to ana@example.org",
                "'mongodb://h:27017/db?tls=true': ask ana@example.org\nwhy? a:b@c"
            })
    void aTextWithNoPasswordIsUnchanged(String text) {
        assertThat(Stores.withoutPasswords(text)).isEqualTo(text);
    }

    @Test
    void noPartOfAPasswordShowsWhateverItsPunctuation() {
        Random random = new Random(1);
        String alphabet = "ZZZ1@/:?#&=;%,'\" []";
        for (int i = 0; i < 20_000; i++) {
            String password = random.ints(1 + random.nextInt(8), 0, alphabet.length())
                    .mapToObj(at -> alphabet.substring(at, at + 1))
                    .collect(Collectors.joining());
            String uri = "mongodb://ana:" + password + "@host:1/db?tls=true";
            assertThat(Stores.withoutPassword(uri)).as(uri).doesNotContain("Z");
            assertThat(Stores.withoutPasswords("Unknown: '" + uri + "'"))
                    .as(uri)
                    .doesNotContain("Z");
        }
    }
}
