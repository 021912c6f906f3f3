package dev.millwright.decision;

/** What people have said that an asset is doing. In service, its sensors may still show it at rest. */
public enum Duty {
    IN_SERVICE,
    STOPPED,
    /** Its readings are recorded, and raise nothing. */
    OUT_OF_SERVICE
}
