package dev.millwright.access;

import dev.millwright.text.Words;
import java.util.LinkedHashMap;
import java.util.Map;

/** What an account is for. */
public enum Role {
    /** Reports on its own assets. */
    GATEWAY,
    /** Sees everything and changes nothing. */
    VIEWER,
    /** Sees everything, reports on any asset and handles alarms. */
    OPERATOR;

    public static Map<String, Role> byId() {
        Map<String, Role> roles = new LinkedHashMap<>();
        for (Role role : values()) {
            roles.put(Words.id(role), role);
        }
        return roles;
    }

    public boolean reads() {
        return this != GATEWAY;
    }

    public boolean writes() {
        return this != VIEWER;
    }
}
