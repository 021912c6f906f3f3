package dev.millwright.access;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyStore;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;

/** A throwaway certificate for loopback that signs itself, made by the JDK's keytool. */
record Identity(Path store, Path certificate, Path key) {

    static final String STORE_PASSWORD = "throwaway";

    static Identity make(Path folder, String name) throws Exception {
        Identity made = new Identity(
                folder.resolve(name + ".p12"), folder.resolve(name + ".crt"), folder.resolve(name + ".key"));
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "keytool").toString(),
                "-keystore",
                made.store.toString()));
        command.addAll(List.of(("-genkeypair -alias own -keyalg EC -validity 30 -dname CN=" + name
                        + " -ext san=ip:127.0.0.1 -storepass " + STORE_PASSWORD)
                .split(" ", -1)));
        Process keytool = new ProcessBuilder(command).redirectErrorStream(true).start();
        String output = new String(keytool.getInputStream().readAllBytes(), UTF_8);
        assertThat(keytool.waitFor()).as(output).isZero();
        KeyStore store = KeyStore.getInstance(made.store.toFile(), STORE_PASSWORD.toCharArray());
        write(made.certificate, "CERTIFICATE", store.getCertificate("own").getEncoded());
        write(
                made.key,
                "PRIVATE KEY",
                store.getKey("own", STORE_PASSWORD.toCharArray()).getEncoded());
        return made;
    }

    private static void write(Path file, String kind, byte[] bytes) throws Exception {
        Files.writeString(
                file,
                "-----BEGIN " + kind + "-----\n" + Base64.getMimeEncoder().encodeToString(bytes) + "\n-----END " + kind
                        + "-----\n");
    }
}
