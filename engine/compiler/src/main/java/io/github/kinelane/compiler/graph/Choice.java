package io.github.kinelane.compiler.graph;

import java.util.List;
import java.util.Optional;

/** The option that one variant of a formula takes, of those that the formula offers under a name. */
public record Choice(String name, List<? extends Enum<?>> options, Enum<?> taken) {
    public Class<?> type() {
        return taken.getDeclaringClass();
    }

    /** The same question with its next answer, if it has one. */
    Optional<Choice> next() {
        int place = options.indexOf(taken) + 1;
        return place < options.size() ? Optional.of(new Choice(name, options, options.get(place))) : Optional.empty();
    }
}
