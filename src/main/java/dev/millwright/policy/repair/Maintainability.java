package dev.millwright.policy.repair;

import static java.lang.Double.POSITIVE_INFINITY;

import dev.millwright.policy.Figure;
import dev.millwright.policy.Measure;
import dev.millwright.policy.Model;
import dev.millwright.policy.Plan;
import dev.millwright.policy.Trial;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Where faster repair pays most. The system's availability is linear in each component's, a = MTBF/(MTBF + MTTR), so its
 * derivative by that MTTR is (availability with the component up − with it down)·(−MTBF/(MTBF + MTTR)²).
 */
public record Maintainability(Block system) implements Model {

    public Maintainability {
        Set<String> names = new HashSet<>();
        system.components()
                .filter(component -> !names.add(component.name()))
                .findFirst()
                .ifPresent(twice -> {
                    throw new IllegalArgumentException(
                            "two components of the system are named '" + twice.name() + "'; give each its own name");
                });
    }

    double derivative(Block.Component component) {
        double up = system.works(other -> other.equals(component) ? 1 : other.availability());
        double down = system.works(other -> other.equals(component) ? 0 : other.availability());
        return (down - up) * component.availability() / (component.mtbf() + component.mttr());
    }

    @Override
    public Plan solve() {
        List<Block.Component> ranked = system.components()
                .sorted(Comparator.comparingDouble(this::derivative))
                .toList();
        List<List<Figure>> rows = ranked.stream()
                .map(component -> List.of(
                        new Figure.Text("name", "Component", component.name()),
                        Figure.of("availability", "Availability", component.availability()),
                        Figure.of("derivative", "Change per unit of repair time", derivative(component))))
                .toList();
        double availability = system.works(Block.Component::availability);
        return Plan.of(Measure.AVAILABILITY, availability)
                .figure("unavailability", "Share of time down", 1 - availability)
                .figure(new Figure.Table("components", "Components, best gain first", rows))
                .cycle(trial -> play(ranked, trial))
                .advise("Faster repair pays most on " + ranked.get(0).name() + ".");
    }

    /** From all working until all are working again, with exponential times. */
    private void play(List<Block.Component> components, Trial trial) {
        Set<Block.Component> down = new HashSet<>();
        do {
            Block.Component next = components.get(0);
            double wait = POSITIVE_INFINITY;
            for (Block.Component component : components) {
                double own = trial.waitAt(1) * (down.contains(component) ? component.mttr() : component.mtbf());
                next = own < wait ? component : next;
                wait = Math.min(own, wait);
            }
            trial.add(wait * system.works(component -> down.contains(component) ? 0 : 1));
            trial.pass(wait);
            if (!down.remove(next)) {
                down.add(next);
            }
        } while (!down.isEmpty());
    }
}
