package dev.millwright.access;

import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.security.SecureRandom;
import java.text.Normalizer;
import java.util.Base64;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.crypto.SecretKeyFactory;
import javax.crypto.spec.PBEKeySpec;

/**
 * A salted PBKDF2-HMAC-SHA256 hash (RFC 8018), written as {@code pbkdf2-sha256:rounds:salt:hash} in Base64. Each states
 * its own rounds, so their number can rise without locking anyone out.
 */
public record PasswordHash(int rounds, String salt, String hash) {

    /** Some tenths of a second on one core. */
    private static final int ROUNDS = 600_000;

    private static final int SHORTEST = 8;
    private static final int LONGEST = 1024;
    private static final int SALT_BYTES = 16;
    private static final int HASH_BYTES = 32;
    private static final SecureRandom RANDOM = new SecureRandom();
    private static final Pattern TEXT =
            Pattern.compile("pbkdf2-sha256:([1-9]\\d{0,6}):([A-Za-z0-9+/]{22}):([A-Za-z0-9+/]{43})");

    public static PasswordHash of(String password) {
        return of(password, ROUNDS);
    }

    static PasswordHash of(String password, int rounds) {
        if (password.length() < SHORTEST || password.length() > LONGEST) {
            throw new IllegalArgumentException("a password needs " + SHORTEST + " to " + LONGEST + " characters");
        }
        byte[] salt = random(SALT_BYTES);
        return new PasswordHash(rounds, encode(salt), encode(derive(password, salt, rounds)));
    }

    /** One that no password matches, and that takes as long to say so as any other. */
    static PasswordHash decoy(int rounds) {
        return new PasswordHash(rounds, encode(random(SALT_BYTES)), encode(random(HASH_BYTES)));
    }

    static PasswordHash parse(String text) {
        Matcher parts = TEXT.matcher(text);
        if (!parts.matches()) {
            throw new IllegalArgumentException("this is not a password's hash; set it with 'millwright accounts add'");
        }
        return new PasswordHash(Integer.parseInt(parts.group(1)), parts.group(2), parts.group(3));
    }

    static byte[] random(int length) {
        byte[] bytes = new byte[length];
        RANDOM.nextBytes(bytes);
        return bytes;
    }

    /** Slow by design. */
    boolean matches(String password) {
        Base64.Decoder base64 = Base64.getDecoder();
        return MessageDigest.isEqual(base64.decode(hash), derive(password, base64.decode(salt), rounds));
    }

    String text() {
        return "pbkdf2-sha256:" + rounds + ":" + salt + ":" + hash;
    }

    @Override
    public String toString() {
        return "(hidden)";
    }

    /** Keyboards differ in how they spell an accented letter, so it is brought to one form first. */
    private static byte[] derive(String password, byte[] salt, int rounds) {
        char[] letters = Normalizer.normalize(password, Normalizer.Form.NFC).toCharArray();
        try {
            return SecretKeyFactory.getInstance("PBKDF2WithHmacSHA256")
                    .generateSecret(new PBEKeySpec(letters, salt, rounds, HASH_BYTES * Byte.SIZE))
                    .getEncoded();
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("This Java lacks PBKDF2.", e);
        }
    }

    private static String encode(byte[] bytes) {
        return Base64.getEncoder().withoutPadding().encodeToString(bytes);
    }
}
