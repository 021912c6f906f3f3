package dev.millwright.decision;

/** What a step has to tell the world. */
public sealed interface Output permits Assessment, Alert, Action, LogEntry, LifeReport {

    String asset();
}
