package dev.millwright.topology;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import org.apache.kafka.streams.processor.api.MockProcessorContext;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** The pace belongs to the thread, so each test has its own. */
@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class HasteTest {

    private static final Instant START = Instant.parse("2026-03-01T08:00:00Z");

    private final MockProcessorContext<String, byte[]> context = new MockProcessorContext<>();

    @BeforeEach
    void watch() {
        Haste.watch(context);
    }

    @Test
    void onlyWhatIsFreshIsHurried() {
        assertThat(asksAfterWriting(0, START.minusSeconds(60))).isFalse();
        assertThat(asksAfterWriting(20, START)).isTrue();
    }

    @Test
    void aSlowCommitIsFollowedByALongerSpellOfWork() {
        assertThat(asksAfterWriting(0, START)).isTrue();

        assertThat(asksAfterWriting(100, START)).isFalse();
        assertThat(asksAfterWriting(240, START)).isFalse();
        assertThat(asksAfterWriting(260, START)).isTrue();
    }

    private boolean asksAfterWriting(long millis, Instant arrival) {
        long now = START.toEpochMilli() + millis;
        context.resetCommit();
        context.setCurrentSystemTimeMs(now);
        Haste.wrote(context, arrival);
        context.scheduledPunctuators().get(0).getPunctuator().punctuate(now);
        return context.committed();
    }
}
