package dev.millwright.prognosis;

/** A rising curve that is 0 at the start of the history (time 0) and 1 now (time 1). */
sealed interface Curve {

    double[] at(double[] times);

    /** How long from now until it reaches a height of 1 or more; infinite if it never does. */
    double timeTo(double height);

    /** Flat until {@code age} ago, then a power of the time since. */
    record Power(double age, double exponent) implements Curve {

        @Override
        public double[] at(double[] times) {
            double[] heights = new double[times.length];
            for (int i = 0; i < times.length; i++) {
                double progress = 1 - (1 - times[i]) / age;
                if (progress > 0) {
                    heights[i] = exponent == 1 ? progress : Math.pow(progress, exponent);
                }
            }
            return heights;
        }

        @Override
        public double timeTo(double height) {
            return age * (Math.pow(height, 1 / exponent) - 1);
        }
    }

    /** Flat until {@code age} ago, then exponential with so many e-foldings since; negative ones level off. */
    record Exponential(double age, double foldings) implements Curve {

        @Override
        public double[] at(double[] times) {
            double[] heights = new double[times.length];
            double start = Math.exp(-foldings);
            for (int i = 0; i < times.length; i++) {
                double ago = (1 - times[i]) / age;
                if (ago < 1) {
                    heights[i] = (Math.exp(-foldings * ago) - start) / (1 - start);
                }
            }
            return heights;
        }

        @Override
        public double timeTo(double height) {
            double growth = (height - 1) * (1 - Math.exp(-foldings));
            return growth > -1 ? age * Math.log(1 + growth) / foldings : Double.POSITIVE_INFINITY;
        }
    }

    /** ln(1 + eᶻ), where z climbs at {@code rate} and has reached {@code stage}: the bend is at stage 0. */
    record Loading(double rate, double stage) implements Curve {

        @Override
        public double[] at(double[] times) {
            double[] heights = new double[times.length];
            double start = softplus(stage - rate);
            double climb = climb();
            for (int i = 0; i < times.length; i++) {
                heights[i] = (softplus(stage - rate * (1 - times[i])) - start) / climb;
            }
            return heights;
        }

        @Override
        public double timeTo(double height) {
            double target = softplus(stage) + (height - 1) * climb();
            return (target + Math.log(1 - Math.exp(-target)) - stage) / rate;
        }

        /** The rise over the history, in units of the height of the bend. */
        double climb() {
            return softplus(stage) - softplus(stage - rate);
        }

        private static double softplus(double z) {
            return Math.log(1 + Math.exp(z));
        }
    }
}
