package dev.millwright.payload;

import dev.millwright.payload.Decoded.Cause;
import java.time.Instant;
import java.util.List;
import java.util.function.Function;

/** Reads each message in the format that its topic calls for: a source's, or Millwright's own. */
public final class Gateways {

    private final Decoder decoder;
    private final Sources sources;
    private final Memory memory;

    public Gateways(Decoder decoder, Sources sources, Memory memory) {
        this.decoder = decoder;
        this.sources = sources;
        this.memory = memory;
    }

    public Reception readings(Envelope envelope) {
        return receive(envelope, decoder::readings);
    }

    public Reception events(Envelope envelope) {
        return receive(envelope, decoder::events);
    }

    /**
     * Gives up on the waveforms whose chunks have stopped coming.
     *
     * @param now all that arrived before this has been read
     * @param listeningSince no wait is counted from before this
     */
    public Reception expire(Instant now, Instant listeningSince) {
        Reception reception = new Reception(decoder);
        new ChunkSets(memory, reception).expire(now, listeningSince);
        return reception;
    }

    private Reception receive(Envelope envelope, Function<Envelope, List<Decoded>> own) {
        Reception reception = new Reception(decoder);
        LastMessages last = new LastMessages(memory);
        if (last.isRetainedCopy(envelope)) {
            reception.repeated();
            return reception;
        }
        Sources.Match match = sources.match(envelope.topic());
        if (match == null) {
            reception.add(envelope, own.apply(envelope));
        } else {
            read(match, envelope, reception);
        }
        // A source's times may be counted from the arrival, so its fingerprints cannot be relied on to tell a copy.
        if (reception.items().stream()
                .anyMatch(item -> match == null ? isUntimed(item) : !(item instanceof Decoded.Refusal))) {
            last.note(envelope);
        }
        return reception;
    }

    private void read(Sources.Match match, Envelope envelope, Reception reception) {
        try {
            envelope.requireReadableSize();
            if (String.valueOf(envelope.topic()).length() > TopicPattern.LONGEST_TOPIC) {
                throw new Unusable(
                        Cause.TOO_LARGE, "the topic is longer than " + TopicPattern.LONGEST_TOPIC + " characters");
            }
            match.format().read(new Delivery(envelope, match.levels(), memory, reception));
        } catch (Unusable e) {
            reception.add(
                    envelope,
                    List.of(e.refusal(
                            match.levels().get("asset"), match.levels().get("sensor"))));
        } catch (Memory.Failure e) {
            throw e;
        } catch (RuntimeException e) {
            reception.add(envelope, List.of(Decoder.defect(e)));
        }
    }

    private static boolean isUntimed(Decoded item) {
        return (item instanceof Decoded.OfReading reading && reading.fingerprint() == null)
                || (item instanceof Decoded.OfEvent event && event.fingerprint() == null);
    }
}
