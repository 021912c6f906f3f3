package dev.millwright.policy.solver;

import java.util.PriorityQueue;
import java.util.function.DoubleUnaryOperator;

/** Adaptive Gauss-Kronrod integration on 7 and 15 points, with bounded work. It never evaluates at an end. */
public final class Quadrature {

    /** The gap between the two rules that is accepted; the 15-point rule itself is several digits better. */
    private static final double TOLERANCE = 1e-8;

    private static final int MOST_PANELS = 60;

    private static final double[] NODES = {
        0.9914553711208126,
        0.9491079123427585,
        0.8648644233597691,
        0.7415311855993945,
        0.5860872354676911,
        0.4058451513773972,
        0.20778495500789848,
        0
    };
    private static final double[] KRONROD = {
        0.022935322010529224, 0.06309209262997856, 0.10479001032225019, 0.14065325971552592,
        0.1690047266392679, 0.19035057806478542, 0.20443294007529889, 0.20948214108472782
    };
    private static final double[] GAUSS = {
        0, 0.1294849661688697, 0, 0.27970539148927664, 0, 0.3818300505051189, 0, 0.4179591836734694
    };

    private record Panel(double from, double to, double area, double error) {}

    private Quadrature() {}

    /** The integral over a finite span. A power of the distance from {@code from}, as in a Weibull hazard, is smoothed. */
    public static double integrate(DoubleUnaryOperator function, double from, double to) {
        double span = to - from;
        if (!(span > 0)) {
            return 0;
        }
        DoubleUnaryOperator smoothed = u -> 2 * u * function.applyAsDouble(from + span * u * u);
        PriorityQueue<Panel> panels = new PriorityQueue<>((a, b) -> Double.compare(b.error(), a.error()));
        Panel whole = panel(smoothed, 0, 1);
        panels.add(whole);
        double area = whole.area();
        double error = whole.error();
        while (error > TOLERANCE * Math.abs(area) && panels.size() < MOST_PANELS) {
            Panel worst = panels.remove();
            double middle = (worst.from() + worst.to()) / 2;
            Panel left = panel(smoothed, worst.from(), middle);
            Panel right = panel(smoothed, middle, worst.to());
            area += left.area() + right.area() - worst.area();
            error += left.error() + right.error() - worst.error();
            panels.add(left);
            panels.add(right);
        }
        return span * area;
    }

    /** The same, for a function that is flat until {@code onset} and may then change too suddenly to be noticed. */
    public static double integrate(DoubleUnaryOperator function, double from, double onset, double to) {
        return onset > from + (to - from) / 20 && onset < to
                ? integrate(function, from, onset) + integrate(function, onset, to)
                : integrate(function, from, to);
    }

    private static Panel panel(DoubleUnaryOperator function, double from, double to) {
        double middle = (from + to) / 2;
        double half = (to - from) / 2;
        double fine = 0;
        double coarse = 0;
        for (int i = 0; i < NODES.length; i++) {
            double offset = half * NODES[i];
            double sum = function.applyAsDouble(middle - offset)
                    + (offset > 0 ? function.applyAsDouble(middle + offset) : 0);
            fine += KRONROD[i] * sum;
            coarse += GAUSS[i] * sum;
        }
        return new Panel(from, to, half * fine, half * Math.abs(fine - coarse));
    }
}
