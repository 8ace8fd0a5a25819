# A TIAGo as PAL's simulation names it, with MERLIN2's speech nodes.
base: tiago
ros:
  base_frame: base_footprint
  scan: scan_raw
  odometry: mobile_base_controller/odom
  voice: {tool: 1, language: en, gender: f}
