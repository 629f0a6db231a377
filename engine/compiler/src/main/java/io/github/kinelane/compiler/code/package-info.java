/** Typed statements, which a printer turns into Java source and an emitter into bytecode. */
@NullMarked
package io.github.kinelane.compiler.code;

import org.jspecify.annotations.NullMarked;
