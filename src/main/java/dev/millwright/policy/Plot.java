package dev.millwright.policy;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/** Lines to draw against one axis. */
public record Plot(String title, String xLabel, String yLabel, List<Line> lines) {

    public record Point(double x, double y) {}

    public record Line(String name, List<Point> points) {

        private static final int POINTS = 120;

        /** A function at even steps, leaving out any point where it is not finite. */
        public static Line of(String name, DoubleUnaryOperator function, double from, double to) {
            return new Line(
                    name,
                    IntStream.rangeClosed(0, POINTS)
                            .mapToDouble(i -> from + (to - from) * i / POINTS)
                            .mapToObj(x -> new Point(x, function.applyAsDouble(x)))
                            .filter(point -> Double.isFinite(point.y()))
                            .toList());
        }
    }
}
