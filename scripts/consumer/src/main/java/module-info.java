module consumer {
    requires io.github.kinelane.custom;
    requires io.github.kinelane.io;
}
