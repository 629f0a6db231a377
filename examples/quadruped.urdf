<?xml version="1.0"?>
<!-- A made-up quadruped of 14 kg. Each foot is 0.22 m down its shin. -->
<robot name="quadruped">
  <link name="trunk">
    <inertial>
      <origin xyz="0.01 0 0"/>
      <mass value="7.2"/>
      <inertia ixx="0.03" iyy="0.11" izz="0.12" ixy="0" ixz="0" iyz="0"/>
    </inertial>
  </link>
  <joint name="front_left_spread" type="revolute">
    <parent link="trunk"/>
    <child link="front_left_hip"/>
    <origin xyz="0.2 0.05 0"/>
    <axis xyz="1 0 0"/>
    <limit lower="-0.8" upper="0.8" effort="25" velocity="20"/>
    <dynamics damping="0.1"/>
  </joint>
  <link name="front_left_hip">
    <inertial>
      <origin xyz="0 0.02 0"/>
      <mass value="0.6"/>
      <inertia ixx="0.0006" iyy="0.0009" izz="0.0007" ixy="0" ixz="0" iyz="0"/>
    </inertial>
  </link>
  <joint name="front_left_swing" type="revolute">
    <parent link="front_left_hip"/>
    <child link="front_left_thigh"/>
    <origin xyz="0 0.09 0"/>
    <axis xyz="0 1 0"/>
    <limit lower="-1.5" upper="3" effort="25" velocity="20"/>
    <dynamics damping="0.1"/>
  </joint>
  <link name="front_left_thigh">
    <inertial>
      <origin xyz="-0.003 -0.02 -0.04"/>
      <mass value="0.9"/>
      <inertia ixx="0.0055" iyy="0.0054" izz="0.001" ixy="0" ixz="0" iyz="0"/>
    </inertial>
  </link>
  <joint name="front_left_knee" type="revolute">
    <parent link="front_left_thigh"/>
    <child link="front_left_shin"/>
    <origin xyz="0 0 -0.22"/>
    <axis xyz="0 1 0"/>
    <limit lower="-2.7" upper="-0.5" effort="40" velocity="20"/>
    <dynamics damping="0.1"/>
  </joint>
  <link name="front_left_shin">
    <inertial>
      <origin xyz="0.004 0 -0.12"/>
      <mass value="0.2"/>
      <inertia ixx="0.0014" iyy="0.0014" izz="5e-05" ixy="0" ixz="0" iyz="0"/>
    </inertial>
  </link>
  <joint name="front_right_spread" type="revolute">
    <parent link="trunk"/>
    <child link="front_right_hip"/>
    <origin xyz="0.2 -0.05 0"/>
    <axis xyz="1 0 0"/>
    <limit lower="-0.8" upper="0.8" effort="25" velocity="20"/>
    <dynamics damping="0.1"/>
  </joint>
  <link name="front_right_hip">
    <inertial>
      <origin xyz="0 -0.02 0"/>
      <mass value="0.6"/>
      <inertia ixx="0.0006" iyy="0.0009" izz="0.0007" ixy="0" ixz="0" iyz="0"/>
    </inertial>
  </link>
  <joint name="front_right_swing" type="revolute">
    <parent link="front_right_hip"/>
    <child link="front_right_thigh"/>
    <origin xyz="0 -0.09 0"/>
    <axis xyz="0 1 0"/>
    <limit lower="-1.5" upper="3" effort="25" velocity="20"/>
    <dynamics damping="0.1"/>
  </joint>
  <link name="front_right_thigh">
    <inertial>
      <origin xyz="-0.003 0.02 -0.04"/>
      <mass value="0.9"/>
      <inertia ixx="0.0055" iyy="0.0054" izz="0.001" ixy="0" ixz="0" iyz="0"/>
    </inertial>
  </link>
  <joint name="front_right_knee" type="revolute">
    <parent link="front_right_thigh"/>
    <child link="front_right_shin"/>
    <origin xyz="0 0 -0.22"/>
    <axis xyz="0 1 0"/>
    <limit lower="-2.7" upper="-0.5" effort="40" velocity="20"/>
    <dynamics damping="0.1"/>
  </joint>
  <link name="front_right_shin">
    <inertial>
      <origin xyz="0.004 0 -0.12"/>
      <mass value="0.2"/>
      <inertia ixx="0.0014" iyy="0.0014" izz="5e-05" ixy="0" ixz="0" iyz="0"/>
    </inertial>
  </link>
  <joint name="hind_left_spread" type="revolute">
    <parent link="trunk"/>
    <child link="hind_left_hip"/>
    <origin xyz="-0.2 0.05 0"/>
    <axis xyz="1 0 0"/>
    <limit lower="-0.8" upper="0.8" effort="25" velocity="20"/>
    <dynamics damping="0.1"/>
  </joint>
  <link name="hind_left_hip">
    <inertial>
      <origin xyz="0 0.02 0"/>
      <mass value="0.6"/>
      <inertia ixx="0.0006" iyy="0.0009" izz="0.0007" ixy="0" ixz="0" iyz="0"/>
    </inertial>
  </link>
  <joint name="hind_left_swing" type="revolute">
    <parent link="hind_left_hip"/>
    <child link="hind_left_thigh"/>
    <origin xyz="0 0.09 0"/>
    <axis xyz="0 1 0"/>
    <limit lower="-1.5" upper="3" effort="25" velocity="20"/>
    <dynamics damping="0.1"/>
  </joint>
  <link name="hind_left_thigh">
    <inertial>
      <origin xyz="-0.003 -0.02 -0.04"/>
      <mass value="0.9"/>
      <inertia ixx="0.0055" iyy="0.0054" izz="0.001" ixy="0" ixz="0" iyz="0"/>
    </inertial>
  </link>
  <joint name="hind_left_knee" type="revolute">
    <parent link="hind_left_thigh"/>
    <child link="hind_left_shin"/>
    <origin xyz="0 0 -0.22"/>
    <axis xyz="0 1 0"/>
    <limit lower="-2.7" upper="-0.5" effort="40" velocity="20"/>
    <dynamics damping="0.1"/>
  </joint>
  <link name="hind_left_shin">
    <inertial>
      <origin xyz="0.004 0 -0.12"/>
      <mass value="0.2"/>
      <inertia ixx="0.0014" iyy="0.0014" izz="5e-05" ixy="0" ixz="0" iyz="0"/>
    </inertial>
  </link>
  <joint name="hind_right_spread" type="revolute">
    <parent link="trunk"/>
    <child link="hind_right_hip"/>
    <origin xyz="-0.2 -0.05 0"/>
    <axis xyz="1 0 0"/>
    <limit lower="-0.8" upper="0.8" effort="25" velocity="20"/>
    <dynamics damping="0.1"/>
  </joint>
  <link name="hind_right_hip">
    <inertial>
      <origin xyz="0 -0.02 0"/>
      <mass value="0.6"/>
      <inertia ixx="0.0006" iyy="0.0009" izz="0.0007" ixy="0" ixz="0" iyz="0"/>
    </inertial>
  </link>
  <joint name="hind_right_swing" type="revolute">
    <parent link="hind_right_hip"/>
    <child link="hind_right_thigh"/>
    <origin xyz="0 -0.09 0"/>
    <axis xyz="0 1 0"/>
    <limit lower="-1.5" upper="3" effort="25" velocity="20"/>
    <dynamics damping="0.1"/>
  </joint>
  <link name="hind_right_thigh">
    <inertial>
      <origin xyz="-0.003 0.02 -0.04"/>
      <mass value="0.9"/>
      <inertia ixx="0.0055" iyy="0.0054" izz="0.001" ixy="0" ixz="0" iyz="0"/>
    </inertial>
  </link>
  <joint name="hind_right_knee" type="revolute">
    <parent link="hind_right_thigh"/>
    <child link="hind_right_shin"/>
    <origin xyz="0 0 -0.22"/>
    <axis xyz="0 1 0"/>
    <limit lower="-2.7" upper="-0.5" effort="40" velocity="20"/>
    <dynamics damping="0.1"/>
  </joint>
  <link name="hind_right_shin">
    <inertial>
      <origin xyz="0.004 0 -0.12"/>
      <mass value="0.2"/>
      <inertia ixx="0.0014" iyy="0.0014" izz="5e-05" ixy="0" ixz="0" iyz="0"/>
    </inertial>
  </link>
</robot>
