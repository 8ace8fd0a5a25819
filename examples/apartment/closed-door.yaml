# A delivery that finds the kitchen door closed, and goes round through the lounge.
version: 1
name: closed-door
domain: domain.pddl

world:
  map: map.yaml
  waypoints: waypoints.yaml
  edges:
    - [hall, kitchen]
    - [hall, lounge]
    - [lounge, kitchen]
    - [hall, bedroom]
  start: hall
  position: robot_at
  connected: connected
  distance: distance

objects:
  person: [ana]
  item: [tea]
facts: [(person_at ana bedroom), (item_at tea kitchen), (tray_free)]

actions:
  navigate: {navigate: $to}
  check: {say: All is well in the $w.}
  collect: {say: Please put the $i on my tray.}
  hand_over: {say: "Here is your $i, $p."}
  attend: {say: "Hello, $p."}

mission:
  - achieve: (has ana tea)

simulation:
  events:
    - {at: 6s, block: [hall, kitchen]}

tests:
  - name: the tea comes through the lounge
    expect: {facts: [(has ana tea)], within: 2m}
  - name: the kitchen is shut
    simulation: {events: [{at: 6s, block: kitchen}]}
    expect: {cause: blocked, facts: [(item_at tea kitchen)]}
