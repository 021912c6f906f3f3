package dev.millwright.topology;

import java.time.Duration;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.DescribeClusterOptions;

/** Asks Kafka every second whether it is there. Its clients wait without complaint, so nothing else would tell. */
public final class KafkaProbe implements AutoCloseable {

    private static final int PATIENCE_MILLIS = 5000;

    private final Admin admin;
    private final Runnable whenAway;
    private final Thread thread = new Thread(this::watch, "kafka-probe");
    private volatile boolean reachable = true;

    /** Starts asking, and runs {@code whenAway} after every question that goes unanswered. */
    public KafkaProbe(KafkaAccess kafka, Runnable whenAway) {
        admin = Admin.create(kafka.clientSettings());
        this.whenAway = whenAway;
        thread.start();
    }

    public boolean isReachable() {
        return reachable;
    }

    private void watch() {
        try {
            while (true) {
                Thread.sleep(1000);
                reachable = answers();
                if (!reachable) {
                    whenAway.run();
                }
            }
        } catch (InterruptedException e) {
            admin.close(Duration.ZERO);
        }
    }

    private boolean answers() throws InterruptedException {
        try {
            return !admin.describeCluster(new DescribeClusterOptions().timeoutMs(PATIENCE_MILLIS))
                    .nodes()
                    .get()
                    .isEmpty();
        } catch (ExecutionException e) {
            return false;
        }
    }

    @Override
    public void close() {
        thread.interrupt();
    }
}
