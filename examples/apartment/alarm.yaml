# A round of all rooms that an alarm interrupts. Afterwards it goes on with what is left.
version: 1
name: alarm
domain: patrol.pddl

world:
  map: map.yaml
  waypoints: waypoints.yaml
  start: dock
  position: robot_at
  distance: distance

actions:
  navigate: {navigate: $to}
  check: {say: The $w is quiet.}

mission:
  - achieve: (forall (?w - wp) (wp_checked ?w))

reactions:
  - when: (alarm)
    priority: 10
    within: 10m
    do:
      - achieve: (robot_at bedroom)
      - say: I heard the alarm. Are you all right?
      - remove: (alarm)
    otherwise: [{say: I cannot reach the alarm. Please send help.}, {remove: (alarm)}]

simulation:
  events:
    - {at: 30s, add: (alarm)}

tests:
  - name: the round goes on after the alarm
    expect: {said: ["I heard the alarm. Are you all right?"], facts: [(wp_checked study), (not (alarm))]}
  - name: a crash on the way does not lose the alarm
    simulation: {events: [{at: 30s, add: (alarm)}, {at: 32s, crash: true, down: 1m}]}
    expect: {said: ["I heard the alarm. Are you all right?"]}
  - name: a robot that cannot drive asks for help
    simulation: {fail: [{action: navigate, times: always, after: 3s}], events: [{at: 30s, add: (alarm)}, {at: 47s, block: [hall, bedroom]}]}
    expect: {outcome: aborted, said: [I cannot reach the alarm. Please send help.]}
