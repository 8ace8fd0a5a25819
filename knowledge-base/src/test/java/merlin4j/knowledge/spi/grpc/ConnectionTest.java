package merlin4j.knowledge.spi.grpc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import merlin4j.knowledge.KnowledgeException;
import merlin4j.knowledge.spi.AccessToken;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Making a channel neither looks a name up nor connects. */
class ConnectionTest {
    @Test
    void aTokenThatGrpcWouldGarbleIsRefused() {
        assertThat(AccessToken.parse(" open sesame\n")).contains("open sesame");
        assertThatThrownBy(() -> AccessToken.parse("sésamo")).hasMessageContaining("printable ASCII");
    }

    @Test
    void aHostThatGrpcDoesNotTakeIsABadAddress() {
        assertThatThrownBy(() -> Connection.to("my_robot.invalid:1"))
                .isInstanceOf(KnowledgeException.class)
                .hasMessageContaining("'my_robot.invalid'");
    }

    @Test
    void anAuthorityThatIsNoCertificateIsNamed(@TempDir Path folder) throws IOException {
        Path authority = Files.writeString(folder.resolve("ca.pem"), "no certificate");
        assertThatThrownBy(() -> Connection.to("grpcs://127.0.0.1:1", Optional.empty(), Optional.of(authority)))
                .isInstanceOf(KnowledgeException.class)
                .hasMessageContaining("MERLIN_TLS_CA")
                .hasMessageContaining("ca.pem");
    }
}
