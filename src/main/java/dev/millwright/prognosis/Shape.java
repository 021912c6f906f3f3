package dev.millwright.prognosis;

/**
 * The families of curve that a history may follow, with their prior odds. Each has up to two parameters, given as
 * coordinates from 0 to 1 over which the prior is uniform. Time is 0 at the start of the history and 1 now.
 */
enum Shape {
    /** Steady wear. */
    LINEAR(0.25, 0.1, 1, 1),
    /** Damage that feeds on itself. */
    EXPONENTIAL(0.25, 0.1, 8, 1),
    /** A power of age, from diffusion's square root upwards. */
    POWER(0.1, 0.02, 5, 1),
    /** Healthy, then steady wear. */
    LINEAR_ONSET(0.15, 0.02, 10, 1),
    /** Healthy, then a power of the time since. */
    POWER_ONSET(0.1, 0.02, 6, 1),
    /** Healthy, then damage that feeds on itself. */
    EXPONENTIAL_ONSET(0.1, 0.02, 6, 1),
    /** Depth filtration turning into cake filtration: ln(1 + eᶻ), exponential at first and then linear. */
    LOADING(0.01, 0.7, 4, 4),
    /** An approach to a level, as in warming up, running in or decay. It may stop short of the limit. */
    SATURATING(0.04, 0.02, 4, 1),
    /** A move to a new steady level, at once or over a while. It is no trend. */
    STEP(0.3, 0.3, 12, 2);

    private final double generalOdds;
    private final double cloggingOdds;
    /** How many cells each coordinate starts with. */
    final int firstCells;

    final int secondCells;

    Shape(double generalOdds, double cloggingOdds, int firstCells, int secondCells) {
        this.generalOdds = generalOdds;
        this.cloggingOdds = cloggingOdds;
        this.firstCells = firstCells;
        this.secondCells = secondCells;
    }

    double odds(Degradation degradation) {
        return degradation == Degradation.CLOGGING ? cloggingOdds : generalOdds;
    }

    int parameters() {
        return switch (this) {
            case LINEAR -> 0;
            case EXPONENTIAL, POWER, LINEAR_ONSET, SATURATING -> 1;
            case POWER_ONSET, EXPONENTIAL_ONSET, LOADING, STEP -> 2;
        };
    }

    Curve curve(double first, double second, Series series) {
        // Nothing can be said of a change that is younger than the last three bins.
        double shortest = Math.min(0.5, Math.max(1e-9, 1 - series.time[series.size - 4]));
        return switch (this) {
            case LINEAR -> new Curve.Power(1, 1);
            case EXPONENTIAL -> new Curve.Exponential(1, between(0.5, Math.max(8, 1 / shortest), first * first));
            case POWER -> new Curve.Power(1, between(0.45, 5, first));
            case LINEAR_ONSET -> new Curve.Power(onset(first, shortest), 1);
            case POWER_ONSET -> new Curve.Power(onset(first, shortest), between(1.2, 3.5, second));
            case EXPONENTIAL_ONSET -> new Curve.Exponential(onset(first, shortest), between(0.4, 4, second));
            case LOADING -> new Curve.Loading(between(1, 16, first), -4 + 12 * second);
            case SATURATING -> new Curve.Exponential(1, -between(0.3, 30, first));
            case STEP -> new Curve.Exponential(onset(first, shortest / 3), -between(4, 400, second));
        };
    }

    /** How long ago a change began: any order of magnitude, with the longer ones favoured. */
    private static double onset(double coordinate, double shortest) {
        return between(1, shortest, coordinate * (1 + coordinate) / 2);
    }

    private static double between(double from, double to, double share) {
        return from * Math.pow(to / from, share);
    }
}
