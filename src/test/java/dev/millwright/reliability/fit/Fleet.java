package dev.millwright.reliability.fit;

import dev.millwright.reliability.Life;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** Simulated records of units with a known life. */
final class Fleet {

    private Fleet() {}

    static List<LifeRecord> runToFailure(Life life, int units, Random random) {
        return random.doubles(units)
                .mapToObj(chance -> LifeRecord.failure(life.quantile(chance)))
                .toList();
    }

    /** Half the units come under observation part-worn, and observation stops at a random age. */
    static List<LifeRecord> observed(Life life, int units, Random random) {
        List<LifeRecord> records = new ArrayList<>();
        while (records.size() < units) {
            double entry = random.nextBoolean() ? 0 : life.mean() * random.nextDouble();
            double age = life.quantile(random.nextDouble());
            double stop = entry + 2 * life.mean() * random.nextDouble();
            if (age > entry) {
                records.add((age < stop ? LifeRecord.failure(age) : LifeRecord.survivor(stop)).enteredAt(entry));
            }
        }
        return records;
    }

    static List<LifeRecord> inspected(Life life, int units, double interval, Random random) {
        return runToFailure(life, units, random).stream()
                .map(record -> Math.floor(record.age() / interval))
                .map(checks -> LifeRecord.failureBetween(checks * interval, (checks + 1) * interval))
                .toList();
    }
}
