package io.github.kinelane.bench.measure;

/** One workload at one size. */
public record Side(String name, int size) {
    static Side parse(String text) {
        int at = text.indexOf('@');
        return new Side(text.substring(0, at), Integer.parseInt(text.substring(at + 1)));
    }

    @Override
    public String toString() {
        return name + "@" + size;
    }
}
