package dev.millwright.file.plant;

import dev.millwright.file.Setting;
import dev.millwright.plant.Plant;
import java.nio.file.Path;
import java.util.List;

/** The whole of a plant file: the plant, and how Millwright is connected to it. */
public record Configuration(Plant plant, Connections connections) {

    public static Configuration read(Path file) {
        return read(Setting.read(file));
    }

    public static Configuration read(Setting root) {
        root.allowOnly("assets", "classes", "brokers", "webhooks");
        return new Configuration(PlantFile.plant(root), Connections.read(root, List.of()));
    }
}
