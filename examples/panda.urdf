<?xml version="1.0"?>
<!-- The kinematics of a Franka Panda, from its published dimensions, with the fingers fixed open. -->
<robot name="panda">
  <link name="base"/>
  <link name="link1"/>
  <link name="link2"/>
  <link name="link3"/>
  <link name="link4"/>
  <link name="link5"/>
  <link name="link6"/>
  <link name="link7"/>
  <link name="hand"/>
  <link name="leftfinger"/>
  <link name="rightfinger"/>
  <joint name="joint1" type="revolute">
    <parent link="base"/><child link="link1"/>
    <origin xyz="0 0 0.333" rpy="0 0 0"/><axis xyz="0 0 1"/><limit lower="-2.8973" upper="2.8973"/>
  </joint>
  <joint name="joint2" type="revolute">
    <parent link="link1"/><child link="link2"/>
    <origin xyz="0 0 0" rpy="-1.5707963267948966 0 0"/><axis xyz="0 0 1"/><limit lower="-1.7628" upper="1.7628"/>
  </joint>
  <joint name="joint3" type="revolute">
    <parent link="link2"/><child link="link3"/>
    <origin xyz="0 -0.316 0" rpy="1.5707963267948966 0 0"/><axis xyz="0 0 1"/><limit lower="-2.8973" upper="2.8973"/>
  </joint>
  <joint name="joint4" type="revolute">
    <parent link="link3"/><child link="link4"/>
    <origin xyz="0.0825 0 0" rpy="1.5707963267948966 0 0"/><axis xyz="0 0 1"/><limit lower="-3.0718" upper="-0.0698"/>
  </joint>
  <joint name="joint5" type="revolute">
    <parent link="link4"/><child link="link5"/>
    <origin xyz="-0.0825 0.384 0" rpy="-1.5707963267948966 0 0"/><axis xyz="0 0 1"/><limit lower="-2.8973" upper="2.8973"/>
  </joint>
  <joint name="joint6" type="revolute">
    <parent link="link5"/><child link="link6"/>
    <origin xyz="0 0 0" rpy="1.5707963267948966 0 0"/><axis xyz="0 0 1"/><limit lower="-0.0175" upper="3.7525"/>
  </joint>
  <joint name="joint7" type="revolute">
    <parent link="link6"/><child link="link7"/>
    <origin xyz="0.088 0 0" rpy="1.5707963267948966 0 0"/><axis xyz="0 0 1"/><limit lower="-2.8973" upper="2.8973"/>
  </joint>
  <joint name="hand_mount" type="fixed">
    <parent link="link7"/><child link="hand"/><origin xyz="0 0 0.107" rpy="0 0 -0.7853981633974483"/>
  </joint>
  <joint name="leftfinger_mount" type="fixed">
    <parent link="hand"/><child link="leftfinger"/><origin xyz="0 0.04 0.0584" rpy="0 0 0"/>
  </joint>
  <joint name="rightfinger_mount" type="fixed">
    <parent link="hand"/><child link="rightfinger"/><origin xyz="0 -0.04 0.0584" rpy="0 0 0"/>
  </joint>
</robot>
