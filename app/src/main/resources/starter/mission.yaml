# yaml-language-server: $schema=mission.schema.json
version: 1
name: first-round
domain: domain.pddl
robot: rb1

world:
  waypoints:
    hall: {x: 0, y: 0}
    kitchen: {x: 4, y: 0}
    bedroom: {x: 4, y: 3}
  edges: [[hall, kitchen], [kitchen, bedroom], [hall, bedroom]]
  start: hall
  # The robot keeps these in step with where it is and which ways are open.
  position: robot_at
  connected: connected
  distance: distance

# How each action of the domain is done. $to and $w are its parameters.
actions:
  navigate:
    - navigate: $to
  check:
    - say: I have checked the $w.

mission:
  - achieve: (and (checked kitchen) (checked bedroom))
  - achieve: (robot_at hall)

# The simulated robot stands in a flat that it has no map of. To make one, run 'merlin serve --dashboard' here.
simulation:
  building: flat

# 'merlin test' runs these. Add --chaos 200 to look for what you have not thought of.
tests:
  - name: both rooms are checked
    expect: {facts: [(checked kitchen), (checked bedroom)], said: [I have checked the kitchen.], within: 2m}
  - name: the kitchen door is shut
    simulation: {events: [{at: 3s, block: [hall, kitchen]}]}
    expect: {facts: [(checked kitchen), (robot_at hall)]}
