package io.github.kinelane.cli.files;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

class MutationTest {
    private static final int ROUNDS = Boolean.getBoolean("kinelane.thorough") ? 60 : 10;
    private static final List<String> SPLICES = List.of(
            "", "\n", ",", "\"", " ", "-", "#", "9999999999", "1e999", "nan", "\0", "\u00FF", "0", ";", "<", "1e308");

    @Test
    @Timeout(200)
    void damagedFilesGiveAResultOrAMessageThatNamesThem(@TempDir Path folder) throws IOException {
        Random random = new Random(1);
        for (byte[] seed : ParserFuzzer.seeds(folder)) {
            for (int round = 0; round < ROUNDS; round++) {
                StringBuilder text = new StringBuilder(new String(seed, StandardCharsets.ISO_8859_1));
                for (int edit = random.nextInt(3); edit >= 0 && text.length() > 1; edit--) {
                    int at = 1 + random.nextInt(text.length() - 1);
                    String splice = SPLICES.get(random.nextInt(SPLICES.size()));
                    // A binary file goes wrong at once if its bytes shift.
                    boolean inPlace = round % 2 == 1;
                    text.replace(
                            at,
                            at
                                    + (random.nextInt(20) == 0
                                            ? text.length()
                                            : inPlace ? splice.length() : random.nextInt(4)),
                            splice);
                }
                org.junit.jupiter.api.Assertions.assertDoesNotThrow(
                        () -> ParserFuzzer.fuzzerTestOneInput(text.toString().getBytes(StandardCharsets.ISO_8859_1)),
                        text::toString);
            }
        }
    }
}
