# An RB1 that only checks and a TIAGo that can also carry share the evening's work.
version: 1
name: care-home
domain: ../apartment/domain.pddl

world:
  map: ../apartment/map.yaml
  waypoints: ../apartment/waypoints.yaml
  position: robot_at
  connected: connected
  distance: distance

objects:
  person: [ana, luis]
  item: [medicine, tea]
facts:
  - (person_at ana bedroom)
  - (person_at luis lounge)
  - (item_at medicine bathroom)
  - (item_at tea kitchen)
  - (tray_free)

actions:
  navigate: {navigate: $to}
  check: {say: All is well in the $w.}
  collect: {wait: 6s}
  hand_over: {say: "Here is your $i, $p.", uninterruptible: true}
  attend: {say: "Good night, $p."}

team:
  - {name: rb1, robot: rb1, start: dock, actions: [navigate, check, attend]}
  - {name: tiago, robot: tiago, start: hall}

alliance:
  own: [tray_free, carrying]

tasks:
  - (has ana medicine)
  - (wp_checked study)
  - {goal: (has luis tea), at: 20s}
  - {goal: (attended ana), when: (has ana medicine)}
  - {goal: (wp_checked kitchen), at: 40s}

tests:
  - name: the work is shared
    expect: {facts: [(has ana medicine), (has luis tea), (attended ana)]}
  - name: the TIAGo does it all if the RB1 dies
    simulation: {events: [{at: 5s, kill: rb1}]}
    expect: {facts: [(wp_checked study), (attended ana)]}
