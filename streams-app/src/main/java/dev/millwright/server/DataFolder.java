package dev.millwright.server;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.UUID;

/** The folder that one instance keeps everything in, locked for as long as it runs. */
final class DataFolder implements AutoCloseable {

    private final Path root;
    private final FileChannel lock;

    private DataFolder(Path root, FileChannel lock) {
        this.root = root;
        this.lock = lock;
    }

    static DataFolder lock(Path root) {
        try {
            Files.createDirectories(root);
            new Disk(root).requireRoomToStart();
            FileChannel channel =
                    FileChannel.open(root.resolve("lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
            if (!tryLock(channel)) {
                channel.close();
                throw new UncheckedIOException(
                        "The data folder " + root
                                + " is in use by another Millwright; stop that one, or choose another folder with --data.",
                        new IOException("locked"));
            }
            return new DataFolder(root, channel);
        } catch (IOException e) {
            throw new UncheckedIOException(
                    "Cannot write to the data folder " + root + "; choose another with --data.", e);
        }
    }

    private static boolean tryLock(FileChannel channel) throws IOException {
        try {
            return channel.tryLock() != null;
        } catch (OverlappingFileLockException e) {
            return false;
        }
    }

    Path root() {
        return root;
    }

    Path kafka() {
        return root.resolve("kafka");
    }

    Path state() {
        return root.resolve("state");
    }

    Path history() {
        return root.resolve("history");
    }

    Path logs() {
        return root.resolve("logs");
    }

    /** Copies of the life data that came with another instance's plant. */
    Path lifeData() {
        return root.resolve("life-data");
    }

    /** The digest of this instance's own plant file when it was last read; empty if it never was. */
    String plantDigest() {
        try {
            return Files.readString(root.resolve("plant-digest")).strip();
        } catch (IOException neverWritten) {
            return "";
        }
    }

    void notePlantDigest(String digest) {
        Path file = root.resolve("plant-digest");
        try {
            Files.writeString(file, digest);
        } catch (IOException e) {
            throw new UncheckedIOException("Cannot write to " + file + ".", e);
        }
    }

    /** A name that is this instance's alone, and is the same after a restart. */
    String instance() {
        Path file = root.resolve("instance");
        try {
            if (!Files.exists(file) || Files.size(file) == 0) {
                Files.writeString(file, UUID.randomUUID().toString());
            }
            return Files.readString(file).strip();
        } catch (IOException e) {
            throw new UncheckedIOException("Cannot write to " + file + ".", e);
        }
    }

    @Override
    public void close() throws IOException {
        lock.close();
    }
}
