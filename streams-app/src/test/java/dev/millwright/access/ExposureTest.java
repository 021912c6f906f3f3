package dev.millwright.access;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.millwright.Outcome;
import dev.millwright.Project;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Tests the rule alone; nothing here opens a socket. */
class ExposureTest {

    @TempDir
    static Path folder;

    private static Identity own;
    private static Accounts accounts;

    @BeforeAll
    static void prepare() throws Exception {
        own = Identity.make(folder, "own");
        accounts = new Accounts(Files.writeString(folder.resolve("accounts.yaml"), "version: 1"));
    }

    @Test
    void loopbackNeedsNothing() throws Exception {
        assertThat(new Exposure(InetAddress.getLoopbackAddress(), null, null, false).warning())
                .isEmpty();
        assertThat(new Exposure(InetAddress.getAllByName("::1")[0], null, null, false).http(80))
                .hasToString("http://[::1]:80");
    }

    @Test
    void anyOtherAddressNeedsAccountsOrTheFlagAndIsWarnedOfWithoutTls() throws Exception {
        var tls = Pem.identity(own.certificate(), own.key());
        for (String text : List.of("0.0.0.0", "::", "192.0.2.1")) {
            InetAddress address = InetAddress.getByName(text);
            assertThatIllegalArgumentException().isThrownBy(() -> new Exposure(address, null, tls, false));
            assertThatIllegalArgumentException().isThrownBy(() -> new Exposure(address, accounts, tls, true));
            assertThat(new Exposure(address, null, tls, true).warning().orElseThrow())
                    .contains("whoever can reach");
            assertThat(new Exposure(address, accounts, null, false).warning().orElseThrow())
                    .contains("in clear");
            assertThat(new Exposure(address, accounts, tls, false).warning()).isEmpty();
        }
    }

    /** The data folder is a file, so a server could not get as far as listening even if the rule failed. */
    @Test
    void runRefusesAnOpenAddress() {
        Outcome outcome = Outcome.of(
                "run", "--config", Project.file("examples/plant.yaml"), "--data", own.key(), "--listen", "192.0.2.1");
        assertThat(outcome.status()).isEqualTo(2);
        assertThat(outcome.err()).contains("192.0.2.1", "--accounts", "--unprotected");
    }

    @Test
    void aWrongCertificateOrKeyIsFoundAtStart() throws Exception {
        Identity other = Identity.make(folder, "other");
        assertThatThrownBy(() -> Pem.identity(own.certificate(), other.key()))
                .hasMessageContaining("is not the key of");
        assertThatThrownBy(() -> Pem.identity(own.key(), own.certificate())).hasMessageContaining("no certificate");
        assertThatThrownBy(() -> Pem.identity(own.certificate(), own.store()))
                .hasMessageContaining("unencrypted RSA or EC");
    }
}
