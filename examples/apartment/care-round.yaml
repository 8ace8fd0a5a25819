# The demo: bring Ana her medicine, ask Luis where to go next, look round, and go home.
version: 1
name: care-round
domain: domain.pddl
robot: rb1

world:
  map: map.yaml
  waypoints: waypoints.yaml
  start: dock
  position: robot_at
  connected: connected
  distance: distance

objects:
  person: [ana, luis]
  item: [medicine]
facts:
  - (person_at ana bedroom)
  - (person_at luis lounge)
  - (item_at medicine kitchen)
  - (tray_free)

actions:
  navigate:
    - navigate: $to
  check:
    - say: All is well in the $w.
  collect:
    - say: Please put the $i on my tray.
    - wait: 3s
  hand_over:
    - say: Here is your $i, $p.
    - wait: 3s
  attend:
    states:
      ASKING: {say: "Where shall I go, $p?", next: LISTENING}
      LISTENING:
        listen: {grammar: rooms.gram, into: room}
        timeout: 30s
        next: {succeeded: GOING, aborted: EXCUSING}
      GOING: {navigate: $room, next: succeeded}
      EXCUSING: {say: I will come back later., next: aborted}

mission:
  - achieve: (has ana medicine)
  - achieve: (attended luis)
  - achieve: (and (wp_checked bathroom) (wp_checked study) (robot_at dock))
  - say: The round is done.

simulation:
  replies: [go to the study]

always:
  - (not (and (carrying ?i) (tray_free)))

tests:
  - name: the round is done
    expect: {facts: [(has ana medicine), (robot_at dock)], said: ["Here is your medicine, ana."], within: 5m}
  - name: Luis does not answer
    simulation: {replies: []}
    expect: {outcome: aborted, facts: [(has ana medicine)], said: [I will come back later.]}
