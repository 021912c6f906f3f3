package dev.millwright.decision;

import java.util.List;

/** The result of one input. The state is the very same object where nothing has changed. */
public record Step(AssetState state, List<Output> outputs) {}
