<!-- A cart that drives on the floor, with one arm to lift. -->
<robot name="cart">
  <link name="floor"/>
  <link name="cart"/>
  <link name="arm"/>
  <link name="hand"/>
  <joint name="base" type="planar">
    <parent link="floor"/>
    <child link="cart"/>
    <axis xyz="0 0 1"/>
  </joint>
  <joint name="lift" type="revolute">
    <parent link="cart"/>
    <child link="arm"/>
    <origin xyz="0 0 0.4"/>
    <axis xyz="0 -1 0"/>
    <limit lower="-0.5" upper="1.5"/>
  </joint>
  <joint name="wrist" type="fixed">
    <parent link="arm"/>
    <child link="hand"/>
    <origin xyz="0.8 0 0"/>
  </joint>
</robot>
