package dev.millwright.benchmarks.analysis;

import dev.millwright.diagnosis.Bearing;
import dev.millwright.diagnosis.Machine;
import dev.millwright.signal.Motion;
import dev.millwright.signal.Waveform;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** Seeded records of a simulated pump: shaft harmonics and noise, and where it is damaged, an inner race that rings. */
public enum SimulatedPump {
    SOUND(0),
    DAMAGED(1.5);

    static final double SAMPLE_RATE = 25_600;
    static final double GIVEN_RPM = 1780;
    static final Bearing BEARING = new Bearing(3.585, 5.415, 2.357, 0.3983);
    static final Machine MACHINE = new Machine(GIVEN_RPM, BEARING, List.of(), null);

    /** A little off the given speed, which leaves the analysis to find it. */
    private static final double SHAFT_HZ = 29.5;

    private static final int SAMPLES_IN_ALL = 1 << 18;
    private static final double[] HARMONICS_G = {0.04, 0.025, 0.02, 0.015};
    private static final double NOISE_G = 0.05;
    private static final double RESONANCE_HZ = 4100;
    private static final double DECAY_PER_SECOND = 1300;

    private final double impactG;

    SimulatedPump(double impactG) {
        this.impactG = impactG;
    }

    /** As many different records as make ten seconds, so that the processor cannot learn one by heart. */
    List<Waveform> records(int length) {
        return IntStream.range(0, Math.max(1, SAMPLES_IN_ALL / length))
                .mapToObj(seed -> new Waveform(samples(length, seed), SAMPLE_RATE, Motion.ACCELERATION))
                .toList();
    }

    /** In g, rounded to float32. */
    private double[] samples(int length, long seed) {
        Random random = new Random(seed);
        double start = random.nextDouble();
        double[] samples = new double[length];
        for (int i = 0; i < length; i++) {
            double seconds = start + i / SAMPLE_RATE;
            samples[i] = (float) (rotor(seconds) + ringing(seconds) + NOISE_G * random.nextGaussian());
        }
        return samples;
    }

    private static double rotor(double seconds) {
        double sum = 0;
        for (int order = 1; order <= HARMONICS_G.length; order++) {
            sum += HARMONICS_G[order - 1] * Math.sin(order * (2 * Math.PI * SHAFT_HZ * seconds + order));
        }
        return sum;
    }

    /** The defect passes through the load once a turn, and strikes hardest there. */
    private double ringing(double seconds) {
        double since = seconds % (1 / (BEARING.bpfi() * SHAFT_HZ));
        double load = 0.6 + 0.4 * Math.cos(2 * Math.PI * SHAFT_HZ * (seconds - since));
        return impactG * load * Math.exp(-DECAY_PER_SECOND * since) * Math.sin(2 * Math.PI * RESONANCE_HZ * since);
    }
}
