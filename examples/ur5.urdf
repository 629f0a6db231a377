<?xml version="1.0"?>
<!-- A UR5. Lengths, masses and their centres are those that Universal Robots publishes. The inertias are estimates. -->
<robot name="ur5">
  <link name="base"/>
  <joint name="shoulder_pan" type="revolute">
    <parent link="base"/>
    <child link="link1"/>
    <origin xyz="0 0 0"/>
    <axis xyz="0 0 1"/>
    <limit lower="-6.2832" upper="6.2832" effort="150" velocity="3.14"/>
  </joint>
  <link name="link1">
    <inertial>
      <origin xyz="0 -0.00193 0.063549"/>
      <mass value="3.7"/>
      <inertia ixx="0.01036" iyy="0.00999" izz="0.00666" ixy="0" ixz="0" iyz="0"/>
    </inertial>
  </link>
  <joint name="shoulder_lift" type="revolute">
    <parent link="link1"/>
    <child link="link2"/>
    <origin xyz="0 0 0.089159" rpy="1.5707963267948966 0 0"/>
    <axis xyz="0 0 1"/>
    <limit lower="-6.2832" upper="6.2832" effort="150" velocity="3.14"/>
  </joint>
  <link name="link2">
    <inertial>
      <origin xyz="-0.2125 0 0.11336"/>
      <mass value="8.393"/>
      <inertia ixx="0.0151074" iyy="0.226611" izz="0.218218" ixy="0" ixz="0" iyz="0"/>
    </inertial>
  </link>
  <joint name="elbow" type="revolute">
    <parent link="link2"/>
    <child link="link3"/>
    <origin xyz="-0.425 0 0"/>
    <axis xyz="0 0 1"/>
    <limit lower="-6.2832" upper="6.2832" effort="150" velocity="3.14"/>
  </joint>
  <link name="link3">
    <inertial>
      <origin xyz="-0.24225 0 0.0265"/>
      <mass value="2.33"/>
      <inertia ixx="0.004194" iyy="0.04893" izz="0.0466" ixy="0" ixz="0" iyz="0"/>
    </inertial>
  </link>
  <joint name="wrist_1" type="revolute">
    <parent link="link3"/>
    <child link="link4"/>
    <origin xyz="-0.39225 0 0"/>
    <axis xyz="0 0 1"/>
    <limit lower="-6.2832" upper="6.2832" effort="28" velocity="3.14"/>
  </joint>
  <link name="link4">
    <inertial>
      <origin xyz="0 -0.01634 0.10735"/>
      <mass value="1.219"/>
      <inertia ixx="0.0020723" iyy="0.0019504" izz="0.0014628" ixy="0" ixz="0" iyz="0"/>
    </inertial>
  </link>
  <joint name="wrist_2" type="revolute">
    <parent link="link4"/>
    <child link="link5"/>
    <origin xyz="0 0 0.10915" rpy="1.5707963267948966 0 0"/>
    <axis xyz="0 0 1"/>
    <limit lower="-6.2832" upper="6.2832" effort="28" velocity="3.14"/>
  </joint>
  <link name="link5">
    <inertial>
      <origin xyz="0 0.01634 0.09285"/>
      <mass value="1.219"/>
      <inertia ixx="0.0020723" iyy="0.0019504" izz="0.0014628" ixy="0" ixz="0" iyz="0"/>
    </inertial>
  </link>
  <joint name="wrist_3" type="revolute">
    <parent link="link5"/>
    <child link="link6"/>
    <origin xyz="0 0 0.09465" rpy="-1.5707963267948966 0 0"/>
    <axis xyz="0 0 1"/>
    <limit lower="-6.2832" upper="6.2832" effort="28" velocity="3.14"/>
  </joint>
  <link name="link6">
    <inertial>
      <origin xyz="0 0 0.081141"/>
      <mass value="0.1879"/>
      <inertia ixx="9.395e-05" iyy="0.00011274" izz="0.00013153" ixy="0" ixz="0" iyz="0"/>
    </inertial>
  </link>
  <joint name="flange" type="fixed">
    <parent link="link6"/>
    <child link="tool"/>
    <origin xyz="0 0 0.0823"/>
  </joint>
  <link name="tool"/>
</robot>
