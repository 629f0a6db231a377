package io.github.kinelane.custom.internal;

import java.util.ArrayList;
import java.util.List;

/** The words, numbers and symbols of generated source, and a place among them. */
final class Tokens {
    /** Those that begin alike come longest first. */
    private static final String[] LONG_SYMBOLS = {">>>", ">>", "<<", ">=", "==", "!=", "+=", "[]"};

    private final List<String> all = new ArrayList<>();
    private int place;

    Tokens(String source) {
        char[] text = source.toCharArray();
        for (int start = 0, end; start < text.length; start = end) {
            end = endOfToken(source, text, start);
            if (text[start] > ' ') {
                all.add(new String(text, start, end - start));
            }
        }
        all.add("");
    }

    private static int endOfToken(String source, char[] text, int start) {
        char first = text[start];
        int end = start + 1;
        if (isInWord(first)) {
            boolean number = first <= '9';
            while (isInWord(text[end])
                    || (number && (text[end] == '.' || (text[end] == '-' && text[end - 1] == 'E')))) {
                end++;
            }
        } else if ("<>=!+[".indexOf(first) >= 0) {
            for (String symbol : LONG_SYMBOLS) {
                if (source.startsWith(symbol, start)) {
                    return start + symbol.length();
                }
            }
        }
        return end;
    }

    private static boolean isInWord(char c) {
        return (c >= 'a' && c <= 'z') || (c >= '0' && c <= '9') || (c >= 'A' && c <= 'Z') || c == '_';
    }

    /** The next token, or "" at the end. */
    String peek() {
        return all.get(place);
    }

    String peek(int ahead) {
        return all.get(place + ahead);
    }

    String next() {
        return all.get(place++);
    }

    /** Takes the next token if it is this one. */
    boolean accept(String token) {
        boolean found = peek().equals(token);
        place += found ? 1 : 0;
        return found;
    }

    void expect(String token) {
        if (!accept(token)) {
            throw fault("expected '" + token + "'");
        }
    }

    /** Only a mistake in the generator can cause one. */
    IllegalStateException fault(String what) {
        List<String> near = all.subList(Math.max(0, place - 12), Math.min(all.size(), place + 4));
        return new IllegalStateException("in generated source, " + what + " near: " + String.join(" ", near));
    }
}
