<!-- A rover with an arm of two joints, as a MuJoCo model. -->
<mujoco model="rover">
  <default>
    <geom size="0.05"/>
    <default class="arm">
      <joint axis="0 1 0" range="-100 100"/>
    </default>
  </default>
  <worldbody>
    <body name="cart" pos="0 0 0.1">
      <joint name="east" type="slide" axis="1 0 0"/>
      <joint name="north" type="slide" axis="0 1 0"/>
      <joint name="heading"/>
      <geom/>
      <body name="upper" pos="0.2 0 0.3" childclass="arm">
        <joint name="shoulder"/>
        <geom/>
        <body name="lower" pos="0.4 0 0">
          <joint name="elbow"/>
          <geom/>
          <site name="tool" pos="0.3 0 0" euler="0 90 0"/>
        </body>
      </body>
    </body>
  </worldbody>
</mujoco>
