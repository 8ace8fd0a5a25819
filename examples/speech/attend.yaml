# MERLIN2's first demo: go to a person, ask where to go, and go there. Add --audio for real speech both ways.
version: 1
name: attend
domain: ../apartment/domain.pddl
robot: rb1

world:
  map: ../apartment/map.yaml
  waypoints: ../apartment/waypoints.yaml
  start: dock
  position: robot_at
  connected: connected
  distance: distance

objects:
  person: [ana]
facts:
  - (person_at ana lounge)

actions:
  navigate:
    - navigate: $to
  attend:
    - say: Where shall I go, $p?
    # After silence or a sentence outside the grammar, the robot apologises and listens again.
    - listen: {grammar: ../apartment/rooms.gram, into: room, attempts: 3}
      timeout: 1m
    - say: I am going to the $room.
    - navigate: $room
  check: [{wait: 2s}]
  collect: [{wait: 6s}]
  hand_over: [{wait: 6s}]

mission:
  - achieve: (attended ana)

simulation:
  replies: [what a lovely morning, go to the kitchen]

tests:
  - name: it asks again, and goes
    expect: {said: ["Sorry, I did not understand. Please say it again.", I am going to the kitchen.], facts: [(robot_at kitchen)]}
