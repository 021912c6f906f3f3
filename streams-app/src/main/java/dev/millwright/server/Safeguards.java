package dev.millwright.server;

import dev.millwright.kafka.KafkaAccess;
import dev.millwright.kafka.KafkaProbe;
import dev.millwright.kafka.Overrun;
import dev.millwright.mqtt.Inbox;
import dev.millwright.topology.Pipeline;
import java.time.Duration;
import java.time.InstantSource;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Watches for what would make it unsafe to acknowledge a message, holds gateways back meanwhile, and says so. */
final class Safeguards implements AutoCloseable {

    private static final Logger LOG = LoggerFactory.getLogger(Safeguards.class);

    private enum Hazard {
        DISK,
        KAFKA,
        OVERRUN
    }

    private interface Check {
        Optional<String> problem() throws InterruptedException;
    }

    private final Disk disk;
    private final Pipeline pipeline;
    private final Consumer<String> console;
    private final KafkaProbe probe;
    private final Overrun overrun;
    private final Gate gate = new Gate();
    private final Map<Hazard, String> problems = new EnumMap<>(Hazard.class);
    private final List<Thread> threads;
    private Disk.Room room = Disk.Room.ENOUGH;

    Safeguards(KafkaAccess kafka, Disk disk, Pipeline pipeline, Consumer<String> console) {
        this.disk = disk;
        this.pipeline = pipeline;
        this.console = console;
        probe = new KafkaProbe(kafka, InstantSource.system());
        overrun = new Overrun(kafka, console);
        note(Hazard.DISK, checkDisk());
        threads = List.of(
                watcher(Hazard.DISK, Duration.ofMillis(100), this::checkDisk),
                watcher(Hazard.KAFKA, Duration.ofSeconds(1), probe::problem),
                watcher(Hazard.OVERRUN, Duration.ofSeconds(2), overrun::problem));
        threads.forEach(Thread::start);
    }

    Inbox guard(Inbox inbox) {
        return gate.before(inbox);
    }

    /** Why gateways are being held back, if they are. */
    synchronized Optional<String> problem() {
        return problems.values().stream().findFirst();
    }

    private Optional<String> checkDisk() {
        Disk.Room now = disk.room(room);
        if ((now == Disk.Room.NONE) != (room == Disk.Room.NONE)) {
            pipeline.setPaused(now == Disk.Room.NONE);
        }
        room = now;
        return now == Disk.Room.ENOUGH ? Optional.empty() : Optional.of(disk.shortage());
    }

    private Thread watcher(Hazard hazard, Duration period, Check check) {
        return new Thread(() -> watch(hazard, period, check), "watch-" + hazard);
    }

    private void watch(Hazard hazard, Duration period, Check check) {
        try {
            while (true) {
                try {
                    note(hazard, check.problem());
                } catch (RuntimeException e) {
                    LOG.warn("The {} check failed", hazard, e);
                }
                Thread.sleep(period.toMillis());
            }
        } catch (InterruptedException e) {
            LOG.debug("The {} check has stopped", hazard);
        }
    }

    private synchronized void note(Hazard hazard, Optional<String> problem) {
        boolean wasHeld = !problems.isEmpty();
        if (problem.isEmpty()) {
            problems.remove(hazard);
        } else if (problems.put(hazard, problem.get()) == null) {
            console.accept("Gateways are held back: " + problem.get() + ".");
        }
        if (wasHeld || !problems.isEmpty()) {
            pipeline.couldNotHear();
        }
        if (wasHeld && problems.isEmpty()) {
            console.accept("Readings are being taken again.");
        }
        gate.setShut(!problems.isEmpty());
    }

    @Override
    public void close() {
        threads.forEach(Thread::interrupt);
        probe.close();
        overrun.close();
    }
}
