package io.github.kinelane.io.internal.format.mjcf;

import io.github.kinelane.io.DataException;
import io.github.kinelane.io.internal.file.Source;
import io.github.kinelane.io.internal.xml.XmlElement;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Puts the contents of each included file in the place of its {@code include}. */
final class Includes {
    private static final int MAX_DEPTH = 16;
    private static final int MAX_FILES = 1000;
    private static final long MAX_BYTES = 64 << 20;

    private final Path folder;
    private final Deque<Path> open = new ArrayDeque<>();
    private int files;
    private long bytes;
    private int elements;

    private Includes(Path folder) {
        this.folder = folder;
    }

    static Node expand(Source model) throws IOException {
        Path file = model.file();
        Includes includes = new Includes(file == null ? Path.of("") : file.resolveSibling(""));
        if (file != null) {
            includes.open.push(file.toRealPath());
        }
        return includes.convert(model, XmlElement.parse(model, XmlElement.MAX_DEPTH), 0);
    }

    private Node convert(Source source, XmlElement element, int depth) throws IOException {
        // MuJoCo takes an empty attribute for none.
        Map<String, String> attributes = new HashMap<>(element.attributes());
        attributes.values().removeIf(String::isBlank);
        Node node = new Node(source, element.name(), element.line(), attributes, new ArrayList<>());
        if (++elements > XmlElement.MAX_ELEMENTS || depth > XmlElement.MAX_DEPTH) {
            throw node.error("with its includes, the model is past the limits of " + XmlElement.MAX_ELEMENTS
                    + " elements, nested " + XmlElement.MAX_DEPTH + " deep");
        }
        for (XmlElement child : element.children()) {
            Node converted = convert(source, child, depth + 1);
            node.children().addAll(child.name().equals("include") ? included(converted, depth) : List.of(converted));
        }
        return node;
    }

    private List<Node> included(Node include, int depth) throws IOException {
        Path file = find(include);
        if (open.contains(file.toRealPath())) {
            throw include.error("the includes form a loop, through " + Source.quote(include.text("file", "")));
        }
        bytes += Files.size(file);
        if (open.size() > MAX_DEPTH || ++files > MAX_FILES || bytes > MAX_BYTES) {
            throw include.error("the includes are past the limits of " + MAX_FILES + " files and " + (MAX_BYTES >> 20)
                    + " MiB, nested " + MAX_DEPTH + " deep");
        }
        open.push(file.toRealPath());
        try (Source source = Source.open(file, include.source().inputChoices())) {
            Node top = convert(source, XmlElement.parse(source, XmlElement.MAX_DEPTH), depth);
            open.pop();
            return top.children();
        }
    }

    /** Beside the model, or else beside the file that includes it. */
    private Path find(Node include) throws DataException {
        String name = include.text("file", "").replace('\\', '/');
        Path own = include.source().file();
        try {
            return Stream.of(folder.resolve(name), own == null ? folder : own.resolveSibling(name))
                    .filter(Files::isRegularFile)
                    .findFirst()
                    .orElseThrow(() -> include.error("the included file " + Source.quote(name) + " is not there"));
        } catch (InvalidPathException e) {
            throw include.error(Source.quote(name) + " is no file's name");
        }
    }
}
