package dev.millwright.mqtt;

/** Why the endpoint ends a connection: an MQTT 5 reason code, and the rule in words. */
final class Refusal extends Exception {

    static final int UNSPECIFIED = 0x80;
    static final int MALFORMED = 0x81;
    static final int PROTOCOL_ERROR = 0x82;
    static final int UNSUPPORTED_VERSION = 0x84;
    static final int BAD_CLIENT_ID = 0x85;
    static final int BAD_CREDENTIALS = 0x86;
    static final int NOT_AUTHORISED = 0x87;
    static final int UNAVAILABLE = 0x88;
    static final int SHUTTING_DOWN = 0x8B;
    static final int BAD_AUTHENTICATION_METHOD = 0x8C;
    static final int KEEP_ALIVE_TIMEOUT = 0x8D;
    static final int TAKEN_OVER = 0x8E;
    static final int BAD_TOPIC = 0x90;
    static final int BAD_TOPIC_ALIAS = 0x94;
    static final int TOO_LARGE = 0x95;
    static final int QUOTA_EXCEEDED = 0x97;
    static final int NO_SHARED_SUBSCRIPTIONS = 0x9E;
    static final int NO_SUBSCRIPTION_IDS = 0xA1;

    private static final long serialVersionUID = 1;

    private final int code;

    Refusal(int code, String rule) {
        super(rule, null, false, false);
        this.code = code;
    }

    int code() {
        return code;
    }
}
