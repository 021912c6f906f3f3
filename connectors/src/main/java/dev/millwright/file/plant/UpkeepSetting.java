package dev.millwright.file.plant;

import dev.millwright.file.Setting;
import dev.millwright.file.life.LifeSetting;
import dev.millwright.plant.Costs;
import dev.millwright.plant.Upkeep;
import dev.millwright.reliability.Life;

/** Reads an asset's or a class's life, costs and policy. */
final class UpkeepSetting {

    private UpkeepSetting() {}

    static Upkeep read(Layers layers) {
        Life life = layers.find("life").map(LifeSetting::read).orElse(null);
        return new Upkeep(life, layers.find("costs").map(UpkeepSetting::costs).orElse(null));
    }

    private static Costs costs(Setting costs) {
        costs.allowOnly("inspection", "preventive", "corrective");
        return costs.build(() -> new Costs(
                costs.find("inspection").map(PlantFile::notNegative).orElse(null),
                PlantFile.notNegative(costs.get("preventive")),
                PlantFile.notNegative(costs.get("corrective"))));
    }
}
