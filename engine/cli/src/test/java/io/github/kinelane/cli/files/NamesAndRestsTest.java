package io.github.kinelane.cli.files;

import static io.github.kinelane.cli.Folder.of;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.kinelane.cli.Cli;
import io.github.kinelane.cli.Folder;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Models and tables that other tools take, and joints that a table does not set. */
class NamesAndRestsTest {
    private Folder in;

    @BeforeEach
    void begin(@TempDir Path folder) {
        in = new Folder(folder).with("turn", "turn|0.5");
    }

    private static String model(String body) {
        return "<mujoco><worldbody>" + body + "</worldbody></mujoco>";
    }

    @Test
    void attributesMayTouchOrBeEmpty() {
        in.with(
                "m",
                model(
                        "<body name='a\"b'pos=\"0 0 1\"quat=''><joint name='turn' range=' '/><site name='tip' pos='1 0 0'/></body>"));
        in.expect("fk m turn --link tip", "x y z", of(Math.cos(0.5), Math.sin(0.5), 1));
    }

    @Test
    void aJointWithNoColumnRestsAtItsReference() {
        in.with(
                "m",
                model(
                        "<body name='a' pos='0 0 2'><joint name='height' type='slide' ref='2'/><joint name='turn'/></body>"));
        in.expect("fk m turn --link a", "z", of(2), "where the model puts them: height");
    }

    @Test
    void sitesWithTheirBodiesNamesGetOneWarning() {
        in.with("m", model("<body name='a'><site name='a'/></body><body name='b'><site name='b'/></body>"));
        assertEquals(1, in.run("info m").err().lines().count());
    }

    @Test
    void tooManyJointsInOneBodyAreRefused() {
        in.with("m", model("<body>" + "<joint/>".repeat(100_000) + "</body>"))
                .run("info m")
                .fails(1, "more links than the limit");
    }

    @ParameterizedTest
    @CsvSource({"'{ \"asset\": {} }', glTF", "HIERARCHY|ROOT hips, BVH", "#ROSRECORD V1.2|, bag of version 1"})
    void otherFilesAreNotTakenForDhTables(String start, String kind) {
        in.with("m", start).run("info m").fails(1, kind);
    }

    @Test
    void aNameThatLooksLikeAFormulaIsGuardedAndReadBack() {
        in.with("m", model("<body name='&#9;=1+1'><joint name='-j'/><site name='tip' pos='1 0 0'/></body>"))
                .with("goal", "x,y,z|0,1,0");
        in.run("ik m goal --link tip --position-only -o joints.csv").ok();
        assertTrue(in.run("fk m joints.csv").ok().contains("\"'\t=1+1\""));
        in.expect("fk m joints.csv --link tip", "y", of(1));
    }

    @Test
    void anExtensionOrAColumnsPlaceSaysWhatAHeaderWould() {
        in.with("bare.tum", "1 2 0 0 0 0 0 1").expect("invert bare.tum", "x", of(-2));
        in.with("arm", "joint,a,alpha,d,theta|a,1,0,0,0|b,1,0,0,0").with("echo", "17,0,,a,b,0.5,0.25|18,0,,a,b,0,0");
        Cli run = in.run("fk arm echo --link link2 --column a=column6 --column b=column7");
        assertEquals(Math.cos(0.5) + Math.cos(0.75), run.table().numbers(0, "x")[0], 1e-12);
    }

    @ParameterizedTest
    @CsvSource({"2263, usft", "2222, feet", "32633, ''"})
    void aLasFilesUnitFollowsFromItsSystemsCode(int code, String unit) throws IOException {
        in.with("same", Folder.IDENTITY)
                .with("p", "x,y,z|1,2,3")
                .run("points same p -o plain.las")
                .ok();
        byte[] plain = Files.readAllBytes(in.file("plain.las"));
        ByteBuffer las = ByteBuffer.allocate(plain.length + 70)
                .order(ByteOrder.LITTLE_ENDIAN)
                .put(plain, 0, 375);
        las.putChar((char) 0)
                .put(Arrays.copyOf("LASF_Projection".getBytes(StandardCharsets.US_ASCII), 16))
                .putChar((char) 34735)
                .putChar((char) 16)
                .put(new byte[32]);
        IntStream.of(1, 1, 0, 1, 3072, 0, 1, code).forEach(word -> las.putChar((char) word));
        las.put(plain, 375, plain.length - 375).putInt(96, 375 + 70).putInt(100, 1);
        String err =
                in.with("coded.las", las.array()).run("points same coded.las").err();
        assertTrue(unit.isEmpty() ? err.isEmpty() : err.contains("it is in " + unit), err);
    }
}
