package io.github.kinelane.compiler.code;

/** Java's binary operators, each with its precedence. */
public enum Operator {
    OR("|", 1),
    XOR("^", 2),
    AND("&", 3),
    EQUAL("==", 4),
    UNEQUAL("!=", 4),
    LESS("<", 5),
    AT_LEAST(">=", 5),
    LEFT("<<", 6),
    RIGHT(">>", 6),
    UNSIGNED_RIGHT(">>>", 6),
    PLUS("+", 7),
    MINUS("-", 7),
    TIMES("*", 8),
    OVER("/", 8);

    final String symbol;
    final int precedence;

    Operator(String symbol, int precedence) {
        this.symbol = symbol;
        this.precedence = precedence;
    }

    public boolean compares() {
        return precedence == EQUAL.precedence || precedence == LESS.precedence;
    }

    boolean shifts() {
        return precedence == LEFT.precedence;
    }
}
