package io.github.kinelane.io.internal.format.laz;

import java.io.IOException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Decodes symbols by how often each has come so far, with separate counts for each of some contexts. */
final class Symbols {
    private static final int BITS = 15;

    private final Coder coder;
    private final int size;
    private final @Nullable Counts[] contexts;

    private static final class Counts {
        final int[] counts;
        final int[] starts;
        int total;
        int period;
        int untilUpdate;

        Counts(int size) {
            counts = new int[size];
            starts = new int[size];
            Arrays.fill(counts, 1);
            period = size;
            update();
            period = (size + 6) / 2;
            untilUpdate = period;
        }

        void update() {
            total += period;
            if (total > 1 << BITS) {
                Arrays.setAll(counts, k -> (counts[k] + 1) / 2);
                total = Arrays.stream(counts).sum();
            }
            long scale = (1L << 31) / total;
            for (int k = 0, sum = 0; k < counts.length; sum += counts[k++]) {
                starts[k] = (int) ((scale * sum) >>> (31 - BITS));
            }
            period = Math.min(5 * period / 4, 8 * (counts.length + 6));
            untilUpdate = period;
        }
    }

    Symbols(Coder coder, int size, int contextCount) {
        this.coder = coder;
        this.size = size;
        contexts = new Counts[contextCount];
    }

    int next(int context) throws IOException {
        Counts model = contexts[context];
        if (model == null) {
            model = new Counts(size);
            contexts[context] = model;
        }
        int share = coder.share(BITS);
        int symbol = 0;
        for (int span = size; span > 1; span -= span / 2) {
            symbol += model.starts[symbol + span / 2] <= share ? span / 2 : 0;
        }
        coder.narrow(BITS, model.starts[symbol], symbol + 1 < size ? model.starts[symbol + 1] : -1);
        model.counts[symbol]++;
        if (--model.untilUpdate == 0) {
            model.update();
        }
        return symbol;
    }
}
