module consumer {
    requires io.github.kinelane.io;
}
