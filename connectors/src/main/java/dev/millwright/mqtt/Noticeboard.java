package dev.millwright.mqtt;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;

/** The latest announcement of everything that is still open, oldest first. */
final class Noticeboard {

    private static final long BACKLOG_BYTES = 16 << 20;

    private record Key(String topic, String id) {}

    private final Map<Key, Announcement> open = new LinkedHashMap<>();
    private long weight;
    private long peakWeight;

    void post(String id, Announcement announcement) {
        Key key = new Key(announcement.topic(), id);
        Announcement before = open.remove(key);
        if (before != null) {
            weight -= before.weight();
        }
        if (announcement.isOpen()) {
            open.put(key, announcement);
            weight += announcement.weight();
            peakWeight = Math.max(peakWeight, weight);
        }
    }

    Collection<Announcement> open() {
        return open.values();
    }

    /** How far a subscriber may fall behind: enough to be sent everything open and then to see all of it close. */
    long backlogLimit() {
        return BACKLOG_BYTES + 2 * peakWeight;
    }
}
