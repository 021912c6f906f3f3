package dev.millwright.benchmarks.analysis;

import dev.millwright.diagnosis.VibrationAnalysis;
import dev.millwright.signal.Waveform;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.jtransforms.fft.DoubleFFT_1D;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.visnow.jlargearrays.ConcurrencyUtils;

/** One waveform's full analysis, bearing diagnosis included, and the bare JTransforms FFT that it is held against. */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 3, time = 1)
@Fork(0) // One JVM meets every length and both kinds of record, as a running plant's does.
public class AnalysisBenchmark {

    @State(Scope.Thread)
    public static class Records {

        @Param
        public SimulatedPump pump = SimulatedPump.SOUND;

        @Param("8192")
        public int length;

        private List<Waveform> records = List.of();
        private int next;

        @Setup
        public void simulate() {
            records = pump.records(length);
        }

        Waveform next() {
            next = (next + 1) % records.size();
            return records.get(next);
        }
    }

    @State(Scope.Thread)
    public static class Transform {

        @Param("8192")
        public int length;

        private DoubleFFT_1D plan = new DoubleFFT_1D(1);
        private double[] samples = {};
        private double[] work = {};

        @Setup
        public void prepare() {
            ConcurrencyUtils.setNumberOfThreads(1);
            plan = new DoubleFFT_1D(length);
            samples = SimulatedPump.SOUND.records(length).get(0).samples();
            work = new double[length];
        }
    }

    @Benchmark
    public VibrationAnalysis analysis(Records records) {
        return VibrationAnalysis.of(records.next(), SimulatedPump.MACHINE);
    }

    /** The transform works in place, so each needs a fresh copy. */
    @Benchmark
    public double[] bareFft(Transform transform) {
        System.arraycopy(transform.samples, 0, transform.work, 0, transform.length);
        transform.plan.realForward(transform.work);
        return transform.work;
    }
}
