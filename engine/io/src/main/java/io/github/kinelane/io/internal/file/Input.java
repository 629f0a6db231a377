package io.github.kinelane.io.internal.file;

import java.nio.file.Files;
import java.nio.file.Path;

/**
 * A file, and the choices that follow its name: {@code #TOPIC}, {@code #WANTED=ACTUAL} for a column's name, and
 * {@code #COLUMN==VALUE} for its rows.
 */
public record Input(Path file, InputChoices choices) {
    /** The name of standard input. */
    public static final String STANDARD = "-";

    /** A file's own name may hold the sign too, so the longest name that exists is the file's. */
    public static Input of(Path written, InputChoices shared) {
        String text = written.toString();
        for (int end = Files.exists(written) ? -1 : text.lastIndexOf('#');
                end > 0;
                end = text.lastIndexOf('#', end - 1)) {
            Path file = written.getFileSystem().getPath(text.substring(0, end));
            if (Files.exists(file) || file.toString().equals(STANDARD)) {
                return new Input(
                        file,
                        with(
                                shared,
                                text.substring(end + 1)
                                        .replace(written.getFileSystem().getSeparator(), "/")));
            }
        }
        return new Input(written, shared);
    }

    private static InputChoices with(InputChoices shared, String parts) {
        InputChoices own = shared.forInput();
        for (String part : parts.split("#", -1)) {
            if (part.contains("==")) {
                own.addFilter(part, "==");
            } else if (part.contains("=")) {
                own.addRename(part, true);
            } else {
                own.addTopic(part, true);
            }
        }
        return own;
    }
}
