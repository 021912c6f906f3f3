package dev.millwright.policy.repair;

import dev.millwright.reliability.Parameter;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** A reliability block diagram: components in series and in parallel, nested to any depth. */
public sealed interface Block {

    /** The chance that the block works, given that chance for each of its independent components. */
    double works(ToDoubleFunction<Component> chance);

    Stream<Component> components();

    record Component(String name, double mtbf, double mttr) implements Block {

        public Component {
            Parameter.positive("mtbf", mtbf);
            Parameter.notNegative("mttr", mttr);
        }

        double availability() {
            return mtbf / (mtbf + mttr);
        }

        @Override
        public double works(ToDoubleFunction<Component> chance) {
            return chance.applyAsDouble(this);
        }

        @Override
        public Stream<Component> components() {
            return Stream.of(this);
        }
    }

    /** Blocks that must all work, or, in parallel, of which one is enough. */
    record Group(boolean parallel, List<Block> blocks) implements Block {

        public Group {
            if (blocks.isEmpty()) {
                throw new IllegalArgumentException("a series or parallel group needs at least one component");
            }
            blocks = List.copyOf(blocks);
        }

        @Override
        public double works(ToDoubleFunction<Component> chance) {
            double product = 1;
            for (Block block : blocks) {
                product *= parallel ? 1 - block.works(chance) : block.works(chance);
            }
            return parallel ? 1 - product : product;
        }

        @Override
        public Stream<Component> components() {
            return blocks.stream().flatMap(Block::components);
        }
    }
}
