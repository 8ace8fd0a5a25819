# A spoken order becomes a goal, once it has been confirmed. Add --audio for real speech both ways.
version: 1
name: order
domain: ../apartment/domain.pddl

speech:
  rate: 1.1
  volume: 0.8

world:
  map: ../apartment/map.yaml
  waypoints: ../apartment/waypoints.yaml
  start: hall
  position: robot_at
  connected: connected
  distance: distance

objects:
  person: [ana, luis]
  item: [medicine, newspaper]
facts:
  - (person_at ana bedroom)
  - (person_at luis study)
  - (item_at medicine bathroom)
  - (item_at newspaper lounge)
  - (tray_free)

actions:
  navigate: [{navigate: $to}]
  collect: [{say: I need the $i on my tray.}, {wait: 4s}]
  hand_over: [{say: "$p, I have brought the $i."}, {wait: 4s}]
  check: [{wait: 2s}]
  attend: [{say: "Hello, $p."}]

mission:
  - say: What can I do for you?
  - listen: {grammar: orders.gram, into: [thing, who], confirm: true}
  - achieve: (has $who $thing)

simulation:
  replies: [Bring the medicine to Ana., "Yes, please."]

tests:
  - name: a confirmed order is carried out
    expect: {facts: [(has ana medicine)]}
  - name: one that is denied is not
    simulation: {replies: [Bring the medicine to Ana., "No."]}
    expect: {outcome: aborted, facts: [(item_at medicine bathroom)]}
