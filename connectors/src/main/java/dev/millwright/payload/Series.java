package dev.millwright.payload;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.POJONode;
import org.jspecify.annotations.Nullable;

/** A list of numbers in a JSON tree, at eight bytes each. */
final class Series {

    private final double[] numbers;

    private Series(double[] numbers) {
        this.numbers = numbers;
    }

    static JsonNode node(double[] numbers) {
        return new POJONode(new Series(numbers));
    }

    static double @Nullable [] in(JsonNode node) {
        return node instanceof POJONode holder && holder.getPojo() instanceof Series series ? series.numbers : null;
    }

    @Override
    public String toString() {
        return "a list of numbers";
    }
}
