# An RB1 under the ros2_rb1 packages, which use no namespace. It speaks and listens with merlin4j's own engines.
base: rb1
ros:
  base_frame: base_footprint
  odometry: robotnik_base_control/odom
  speak: local
  listen: local
