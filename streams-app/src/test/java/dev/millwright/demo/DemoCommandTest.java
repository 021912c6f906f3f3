package dev.millwright.demo;

import static org.assertj.core.api.Assertions.assertThat;

import dev.millwright.Outcome;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DemoCommandTest {

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --to=not an address               | --to needs an address such as tcp://127.0.0.1:1883
            --to=tcp://ann:secret@127.0.0.1:1 | --to takes no name or password
            """)
    void aBadAddressIsRefused(String option, String words) {
        Outcome outcome = Outcome.of("demo", option);

        assertThat(outcome.status()).isEqualTo(2);
        assertThat(outcome.err()).startsWith(words).doesNotContain("secret");
    }

    @Test
    void theSimulatedPlantAloneTakesNoOptionOfAServer() {
        Outcome outcome = Outcome.of("demo", "--to", "not an address", "--http-port", 8081);

        assertThat(outcome.status()).isEqualTo(2);
        assertThat(outcome.err()).startsWith("--http-port is for a server, and --to starts none.");
    }

    @Test
    void aBrokerThatDoesNotAnswerGetsOneSentence() throws IOException {
        try (Socket notListening = new Socket()) {
            notListening.bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0));
            String address = "tcp://127.0.0.1:" + notListening.getLocalPort();

            Outcome outcome = Outcome.of("demo", "--to", address);

            assertThat(outcome.status()).isEqualTo(1);
            assertThat(outcome.err()).startsWith("Cannot connect to " + address).hasLineCount(1);
        }
    }
}
