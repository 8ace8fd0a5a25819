# An RB1 under Robotnik's own stack. Its battery has a message of its own, which 'topics' can read.
base: rb1
ros:
  namespace: robot
  frame: robot_map
  base_frame: robot_base_footprint
  scan: front_laser/scan
  velocity: robotnik_base_control/cmd_vel
  odometry: robotnik_base_control/odom
  speak: local
  listen: local
