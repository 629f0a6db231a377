"""Times Kinelane and its peers in turns, after checking that they agree. scripts/compare-peers runs this."""

import statistics
import subprocess
import sys
import time
from pathlib import Path

import mujoco
import numpy

ROUNDS = 41
FOLDER = Path(sys.argv[1])
JAVA = ["java", "--add-modules", "jdk.incubator.vector", "-XX:+UseG1GC", *sys.argv[2:]]
JAVA += ["-cp", "bench/target/kinelane-bench.jar:bench/target/lib/*", "io.github.kinelane.bench.measure.PeerSide"]


class Process:
    """A side in another process, which waits while the others take their turns."""

    def __init__(self, command, tells_start=False):
        self.name = Path(command[0]).name
        self.process = subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True)
        self.start = self.read() if tells_start else None
        self.result = self.read()

    def read(self):
        return float(self.process.stdout.readline())

    def time(self):
        print(file=self.process.stdin, flush=True)
        return self.read()


class MujocoStep:
    """A floating robot's step, with no contacts and no constraints."""

    STEPS = 2000
    name = f"MuJoCo {mujoco.__version__}"

    def __init__(self, robot):
        spec = mujoco.MjSpec.from_file(str(robot))
        spec.worldbody.first_body().add_freejoint()
        self.model = spec.compile()
        self.model.opt.disableflags |= mujoco.mjtDisableBit.mjDSBL_CONSTRAINT | mujoco.mjtDisableBit.mjDSBL_CONTACT
        self.data = mujoco.MjData(self.model)
        self.restart()
        mujoco.mj_step(self.model, self.data)
        self.result = self.data.qvel[6:].sum()

    def restart(self):
        mujoco.mj_resetData(self.model, self.data)
        inputs = self.model.nv - 6
        self.data.qpos[7:], self.data.qvel[6:] = numpy.split(numpy.sin(numpy.arange(1, 2 * inputs + 1)), 2)

    def time(self):
        self.restart()
        start = time.perf_counter_ns()
        mujoco.mj_step(self.model, self.data, self.STEPS)
        return (time.perf_counter_ns() - start) / self.STEPS


def pinocchios(robot, *jobs):
    return [Process([build, job, robot]) for build in sorted(FOLDER.glob("pinocchio-*")) for job in jobs]


def compare(title, job, robot, rivals):
    """The rival with the least median time counts."""
    own = Process([*JAVA, job, robot], tells_start=True)
    for rival in rivals:
        if abs(rival.result - own.result) > 1e-9 * max(1, abs(own.result)):
            sys.exit(f"{title}: {rival.name} gives {rival.result}, and Kinelane {own.result}")
    ours, *theirs = zip(*[[side.time() for side in [own, *rivals]] for _ in range(ROUNDS)])
    best = min(theirs, key=statistics.median)
    peer = rivals[theirs.index(best)].name
    ratio = statistics.median(other / mine for other, mine in zip(best, ours))
    print(
        f"{title}: {statistics.median(ours):.1f} ns, {peer} {statistics.median(best):.0f} ns, "
        f"{ratio:.1f} times; full speed after {own.start:.1f} s",
        flush=True,
    )


def write_humanoid():
    """A made-up one: legs of six joints, a waist of three, and arms of seven. With its base it has 35 freedoms."""
    parts = []

    def link(name, mass):
        inertia = f'ixx="{mass / 100}" iyy="{mass / 120}" izz="{mass / 150}" ixy="1e-4" ixz="2e-4" iyz="-1e-4"'
        parts.append(
            f'<link name="{name}"><inertial><origin xyz="0.01 0.004 -0.05"/><mass value="{mass}"/>'
            f"<inertia {inertia}/></inertial></link>"
        )

    def limb(name, parent, axes, side):
        for k, axis in enumerate(axes):
            link(f"{name}{k}", 2 - 0.2 * k)
            parts.append(
                f'<joint name="{name}{k}_joint" type="continuous"><parent link="{parent}"/><child link="{name}{k}"/>'
                f'<origin xyz="0.02 {0.03 * side} -0.1"/><axis xyz="{" ".join(str(int(axis == a)) for a in "xyz")}"/>'
                '<dynamics damping="0.1"/></joint>'
            )
            parent = f"{name}{k}"

    link("pelvis", 4)
    limb("left_leg", "pelvis", "yxzyyx", 1)
    limb("right_leg", "pelvis", "yxzyyx", -1)
    limb("waist", "pelvis", "zxy", 0)
    limb("left_arm", "waist2", "yxzyxyz", 1)
    limb("right_arm", "waist2", "yxzyxyz", -1)
    file = FOLDER / "humanoid.urdf"
    file.write_text('<robot name="humanoid">' + "".join(parts) + "</robot>")
    return file


UR5 = "examples/ur5.urdf"
QUADRUPED = "examples/quadruped.urdf"
HUMANOID = write_humanoid()
compare("UR5, forward kinematics", "kinematics", UR5, pinocchios(UR5, "kinematics"))
compare("UR5, forward dynamics", "forward", UR5, pinocchios(UR5, "forward", "forward-world"))
compare("Quadruped, a step", "step", QUADRUPED, [MujocoStep(QUADRUPED)])
compare("Humanoid, a step", "step", HUMANOID, [MujocoStep(HUMANOID)])
