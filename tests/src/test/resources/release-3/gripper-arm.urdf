<?xml version="1.0"?>
<!-- A turret, a telescoping boom and a gripper whose fingers mirror each other. -->
<robot name="gripper-arm">
  <link name="base"/>
  <link name="turret"/>
  <link name="boom"/>
  <link name="palm"/>
  <link name="left_finger"/>
  <link name="right_finger"/>
  <joint name="slew" type="continuous">
    <parent link="base"/>
    <child link="turret"/>
    <origin xyz="0 0 0.2"/>
    <axis xyz="0 0 1"/>
  </joint>
  <joint name="luff" type="revolute">
    <parent link="turret"/>
    <child link="boom"/>
    <origin xyz="0.05 0 0.1"/>
    <axis xyz="0 1 0"/>
    <limit lower="-1.5" upper="0.5" effort="50" velocity="2"/>
  </joint>
  <joint name="reach" type="prismatic">
    <parent link="boom"/>
    <child link="palm"/>
    <origin xyz="0.4 0 0"/>
    <limit lower="0" upper="0.3" effort="50" velocity="0.5"/>
  </joint>
  <joint name="grip" type="prismatic">
    <parent link="palm"/>
    <child link="left_finger"/>
    <origin xyz="0.06 0 0"/>
    <axis xyz="0 1 0"/>
    <limit lower="0" upper="0.04" effort="20" velocity="0.1"/>
  </joint>
  <joint name="grip_mirror" type="prismatic">
    <parent link="palm"/>
    <child link="right_finger"/>
    <origin xyz="0.06 0 0"/>
    <axis xyz="0 1 0"/>
    <limit lower="-0.04" upper="0" effort="20" velocity="0.1"/>
    <mimic joint="grip" multiplier="-1"/>
  </joint>
</robot>
