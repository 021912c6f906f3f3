package dev.millwright.policy;

/** A maintenance model with all its inputs. */
public interface Model {

    /**
     * The best plan, or the plain statement that there is none.
     *
     * @throws IllegalArgumentException if the inputs, each possible alone, together leave nothing to solve
     */
    Plan solve();
}
