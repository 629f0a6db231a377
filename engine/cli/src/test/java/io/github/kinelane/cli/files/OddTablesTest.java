package io.github.kinelane.cli.files;

import static io.github.kinelane.cli.Folder.of;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.kinelane.cli.Folder;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Nothing that a table says is dropped in silence, and the advice that is given works. */
class OddTablesTest {
    private static final String POSE = "x,y,z,qw,qx,qy,qz";
    private static final String JOINT_LOG =
            "%time,field.header.stamp,field.name0,field.name1,field.position0,field.position1";

    private Folder in;

    @BeforeEach
    void open(@TempDir Path folder) {
        in = new Folder(folder)
                .with("still", Folder.IDENTITY)
                .with("half", "t|0.5")
                .with("arm", "joint,a,alpha,d,theta|hip,1,0,0,0|knee,1,0,0,0");
    }

    /** Runs a command, and then again with the options that its message names. */
    private void follow(String command, String advice, String columns, double... expected) {
        String message = in.run(command).err();
        Matcher options = Pattern.compile(advice).matcher(message);
        assertTrue(options.find(), message);
        String words = Pattern.compile("'([^']*)'")
                .matcher(options.group())
                .replaceAll(quoted -> quoted.group(1).replace(' ', '~'));
        in.expect(command + " " + words, columns, expected);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '>',
            value = {
                "e_cm,n_cm,u_cm,qw,qx,qy,qz|100,200,300,1,0,0,0 > --column x=e_cm --column y=n_cm --column z=u_cm",
                "x,y,z,qw,qx,qy,qz|[km],[km],[km],-,-,-,-|0.001,0.002,0.003,1,0,0,0 > ''",
                "cm,cm,cm,,,,|x,y,z,qw,qx,qy,qz|100,200,300,1,0,0,0 > ''",
                "'# units: mm|x,y,z,qw,qx,qy,qz|1000,2000,3000,1,0,0,0' > ''",
                "Take,1,Length Units,Centimeters||,,Rotation,,,,Position,,|Frame,Time,X,Y,Z,W,X,Y,Z|0,0,0,0,0,1,100,200,300 > ''",
                "'# made 5 mm from the wall|x,y,z,qw,qx,qy,qz|1,2,3,1,0,0,0' > ''",
                "7,8,map,1,2,3,0,0,0,1 > --column x=column4 --column y=column5 --column z=column6 --column qx=column7 --column qy=column8 --column qz=column9 --column qw=column10",
                "P0: 9 0 0 0 0 9 0 0 0 0 1 0|Tr: 1 0 0 1 0 1 0 2 0 0 1 3 > ''"
            })
    void theseAllHoldOnePose(String table, String options) {
        in.with("p", table).expect(("compose p still " + options).strip(), "x y z qw", of(1, 2, 3, 1));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '>',
            value = {
                "x [cm],y,z,qw,qx,qy,qz|1,2,3,1,0,0,0 > '' > is read in metres",
                "'# all in millimetres|x,y,z,qw,qx,qy,qz|1,2,3,1,0,0,0' > '' > speaks of millimetres",
                "e [fathom],y,z,qw,qx,qy,qz|1,2,3,1,0,0,0 > --column x=e > fathom",
                "z,pos.position.x,pos.position.y,pos.position.z,qw,qx,qy,qz|9,1,2,3,1,0,0,0 > '' > different sets",
                "x,y,z,qw,qx,qy,qz,fx,fy,fz|1,2,3,1,0,0,0,1,1,1 > '' > not turned",
                "1.00005 0 0 0|0 1.00005 0 0|0 0 1.00005 0|0 0 0 1 > '' > scales by 1.00005",
                "0.866 -0.5 0 4000000|0.5 0.866 0 0|0 0 1 0|0 0 0 1 > '' > no exact rotation",
                "t,x,y,z,qw,qx,qy,qz|0,1,2,3,1,0,0,0 > --times half > --times did nothing",
                "x,y,z,qw,qx,qy,qz|1,2,3,1,0,0,0 > --rotation rpy > --rotation did nothing"
            })
    void theseAreWarnedOf(String table, String options, String warning) {
        in.with("p", table).expect(("invert p " + options).strip(), "qx", of(0), warning);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '>',
            value = {
                "time,topic,value|1,/pose.position.x,5|1,/pose.position.y,6 > one value a row",
                "2 0 0 0|0 2 0 0|0 0 2 0|0 0 0 1 > scales by 2",
                "ASTM-E57 and more > E57"
            })
    void theseAreRefusedByName(String table, String cause) {
        in.with("p", table).run("invert p").fails(1, cause);
    }

    @Test
    void bytesThatAreNoTextAreCalledBinary() {
        byte[] noise = new byte[400];
        new Random(1).nextBytes(noise);
        in.with("p", noise).run("invert p").fails(1, "binary");
    }

    @Test
    void aRenamedJointTakesItsUnitAndItsRatesAlong() {
        in.with("q", "hip,hip.vel,b,b.vel|0,1,0,2").expect("fk arm q --column knee=b", "wz", of(3));
        in.with("q", "hip,knee,hip.vel,knee.vel|0,0,1,0")
                .expect("fk arm q --column hip=knee --column knee=hip", "vy", of(1));
        in.with("q", "hip,b_deg|0,90").expect("fk arm q --column knee=b_deg", "x y", of(1, 1));
        in.with("q", JOINT_LOG + "|1,1,shin,hip,3.141592653589793,0").expect("fk arm q --column knee=shin", "x", of(0));
        in.with("q", "hip,knee,hip.vel,kene.vel|0,0,1,1").expect("fk arm q", "wz", of(1), "did you mean 'knee.vel'");
    }

    @Test
    void eachRowOfAJointLogGoesByItsOwnNames() {
        in.with("q", JOINT_LOG + "|1,1,left,right,5,5|2,2,knee,tail,hip,0,7,1.5707963267948966")
                .expect("fk arm q", "x y", of(0, 2), "passed over");
        in.with("q", JOINT_LOG + ",field.velocity0,field.velocity1|1,1,hip,knee,0,0,nan,nan")
                .expect("fk arm q", "x", of(2), "NaN");
        in.with("q", "time,/imu/x,/js/hip/position,/js/knee/position|1,,0,0|2,5,,")
                .expect("fk arm q", "x", of(2), "passed over");
        in.with("q", "__time,/js/hip/position,/js/knee/position,/goal/hip/velocity|1,0,0,4")
                .expect("fk arm q", "wz", of(4), "different topics");
    }

    @Test
    void aPathIsOfOneFrameOnOneClock() throws IOException {
        in.with("q", "t,hip,knee|0,0,0|1,0,0").run("fk arm q -o all.csv").ok();
        follow("resample all.csv --at half", "--where \\S+", "x", 0);
        in.run("compose all.csv still -o all.tum").fails(1, "--where link=");
        in.run("fk arm q -o tip.tum").fails(1, "--link link2");
        in.run("fk arm q --link link2 -o tip.tum").ok();
        in.expect("resample tip.tum --at half", "x", of(2));

        in.with("p", "t,frame_id," + POSE + "|0,odom,0,0,0,1,0,0,0|0.7,map,50,0,0,1,0,0,0|1,odom,2,0,0,1,0,0,0");
        follow("resample p --at half", "--where \\S+", "x", 1);
        in.with(
                "p",
                "time,stamp.sec,stamp.nanosec," + POSE
                        + "|0.4,0,250000000,0,0,0,1,0,0,0|1.4,0,750000000,2,0,0,1,0,0,0");
        follow("resample p --at half", "--column \\S+", "x", 1);
        in.with("p", "%time,field.header.stamp," + POSE + "|0,0,0,0,0,1,0,0,0|1000000000,0,2,0,0,1,0,0,0");
        follow("resample p --at half", "--column '[^']+'", "x", 1);

        in.with("p", "t,battery," + POSE + "|0,9,0,0,0,1,0,0,0|1,8,2,0,0,1,0,0,0")
                .expect("resample p --at half", "x", of(1), "'battery'");
        in.with("later", "t," + POSE + "|0.5,0,0,0,1,0,0,0|1.5,0,0,0,1,0,0,0")
                .expect("relative p later", "x", of(2), "row by row");
    }

    @Test
    void gapsAndRatesThatDoNotFitAreWarnedOf() {
        String steps = "t," + POSE + "|0,0,0,0,1,0,0,0|0.01,0,0,0,1,0,0,0|0.025,0,0,0,1,0,0,0|0.03,0,0,0,1,0,0,0";
        in.with("p", steps + "|0.97,2,0,0,1,0,0,0").expect("resample p --at half", "x", of(1), "--max-gap");
        in.expect("resample p --at half --max-gap 1", "x", of(1));
        in.with("early", "t|0.02|0.97").expect("resample p --at early", "x", of(2));
        in.with("p", steps).expect("resample p --at half --outside clamp", "x", of(0), "1 of its times");

        String rates = "t," + POSE + ",vx,vy,vz,wx,wy,wz";
        in.with("p", rates + "|0,0,0,0,1,0,0,0,0,0,0,0,0,7|1,0,0,0,1,0,0,0,0,0,0,0,0,7")
                .expect("resample p --at half", "x", of(0), "turn of 7.00 rad");
        in.with("p", rates + "|0,0,0,0,0,0,0,1,1,0,0,0,0,0|1,-1,0,0,0,0,0,1,1,0,0,0,0,0")
                .expect("resample p --at half --method hermite", "x", of(-0.5), "body's basis");
        in.with("p", "t," + POSE + "|0,0,0,0,1,0,0,0|0,0,0,0,1,0,0,0|0.5,2,0,0,1,0,0,0|0.5,2,0,0,1,0,0,0")
                .expect("resample p --at half --rates", "x vx", of(2, 4));
        in.with("zero", "t|0").expect("resample p --at zero --rates", "x vx", of(0, 4));
    }

    @Test
    void pointsWithNoHeader() {
        in.with("c", ",0,1,2|0,1.5,2.5,3.5").expect("points still c", "x y z", of(1.5, 2.5, 3.5));
        in.with("c", "# id x y z range|7 1 2 3").expect("points still c", "x", of(7), "seems to name columns");
        in.with("c", "# x (cm) y (cm) z (cm)|100 200 300").expect("points still c", "x y z", of(1, 2, 3));
        in.with("turn", Folder.QUARTER).with("c", "1 2 3 1 0 0");
        follow("points turn c", "--column .*", "x y nx ny", -2, 1, 0, 1);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '!',
            value = {
                "<orign xyz='0 0 1'/> ! <orign>", "<Axis xyz='0 0 1'/> ! <Axis>", "<axis>0 0 1</axis> ! the text in",
                "<origin><xyz>1 0 0</xyz></origin> ! <xyz>", "<placement rpy='0 0 1'/> ! <placement>",
                        "<limit uper='1'/> ! uper",
                "<dynamics damping='1'/><drake:axis xyz='0 0 1'/><motor model='m3'/> ! ''"
            })
    void aJointsMisspeltOrMisplacedPartsAreReported(String part, String warning) {
        in.with("q", "j|0")
                .with(
                        "robot",
                        "<robot><link name='a'/><link name='b'/>|<joint name='j' type='revolute' dont_collapse='1'>"
                                + "<parent link='a'/><child link='b'/>|" + part + "</joint></robot>");
        in.expect("fk robot q", "z", of(0), warning.isEmpty() ? new String[0] : new String[] {"robot:3:", warning});
    }
}
