# A TIAGo with Nav2's usual names, and MERLIN2's speech nodes.
base: tiago
ros:
  navigate: /navigate_to_pose
  pose: /amcl_pose
  voice: {tool: 1, language: en, gender: f}
