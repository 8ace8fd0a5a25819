# An RB1 whose nodes run under /robot. It speaks and listens with merlin4j's own engines.
base: rb1
ros:
  namespace: robot
  frame: map
  speak: local
  listen: local
