# A week in a care home of two floors: three rounds of medicine a day, patrols at night, and calls at any time.
version: 1
name: care-home
domain: domain.pddl
timezone: Europe/Madrid

world:
  floors:
    ground:
      map: ground.yaml
      waypoints: {dock: {x: 2, y: 1.5}, lift0: {x: 12, y: 1.5}, dining: {x: 20, y: 1.5},
        room1: {x: 2, y: 8}, room2: {x: 6, y: 8}, room3: {x: 10, y: 8},
        room4: {x: 14, y: 8}, room5: {x: 18, y: 8}, room6: {x: 22, y: 8}}
    first:
      map: first.yaml
      waypoints: {lounge: {x: 5, y: 1.5}, lift1: {x: 12, y: 1.5}, terrace: {x: 19, y: 1.5},
        room7: {x: 2, y: 8}, room8: {x: 6, y: 8}, room9: {x: 10, y: 8},
        room10: {x: 14, y: 8}, room11: {x: 18, y: 8}, room12: {x: 22, y: 8}}
  edges:
    - between: [lift0, lift1]
      takes: 40s
      by: [{say: "To $to, please."}, {wait: 38s}]
      verify: [{wait: 5s}, {require: (lift_at $to)}]   # after a ride that was cut short
  start: dock
  position: robot_at
  connected: connected
  distance: distance
  battery: battery
  chargers: [dock]

objects:
  resident: [ana, bruno, carmen, diego, elena, felix, gloria, hugo, irene, jorge, lola, mateo]
facts: [(lives_in ana room1), (lives_in bruno room2), (lives_in carmen room3), (lives_in diego room4),
  (lives_in elena room5), (lives_in felix room6), (lives_in gloria room7), (lives_in hugo room8),
  (lives_in irene room9), (lives_in jorge room10), (lives_in lola room11), (lives_in mateo room12),
  (patrolled dining), (patrolled lounge), (patrolled terrace)]

actions:
  navigate: {navigate: $to}
  give_medicine: [{say: "Here is your medicine, $p.", uninterruptible: true}, {wait: 40s}]
  attend: [{say: "I am here, $p."}, {wait: 55s}]
  attend_quietly: {wait: 1m}
  look_round: {wait: 10s}

schedule:
  - {fact: (quiet), between: ["22:00", "07:00"]}
  - name: medicine
    at: ["08:00", "14:00", "20:00"]
    for_each: (lives_in ?p ?room)
    within: 45m
    priority: 2
    do: [{remove: (medicated $p)}, {achieve: (medicated $p)}]
    otherwise: {say: "Nurse, $p has had no medicine."}
  - name: patrol
    every: 2h
    between: ["22:00", "06:00"]
    for_each: (patrolled ?place)
    within: 1h
    do: [{remove: (looked_at $place)}, {achieve: (looked_at $place)}]

reactions:
  - name: call
    when: (calling ?p)
    within: 10m
    priority: 5
    do: [{remove: (attended $p)}, {achieve: (attended $p)}]
    otherwise: {say: "Nurse, $p needs help."}

ros:
  topics:
    - {topic: call_button, type: std_msgs/String, fact: (calling $data)}
    - {topic: lift/landing, type: std_msgs/String, fact: (lift_at $data), expire: 2s}

simulation:
  starts: "2027-01-04 07:00"
  lasts: 7d
  battery: {start: 60, per_metre: 0.1, per_minute: 0.2, charge_per_minute: 1}
  events:
    - {at: "2027-01-04 08:05", add: (calling lola)}
    - {at: "2027-01-05 03:10", add: [(calling ana), (calling mateo)]}
    - {at: "2027-01-06 13:50", block: [lift0, lift1]}
    - {at: "2027-01-06 15:00", unblock: [lift0, lift1]}
    - {at: "2027-01-08 20:03", crash: true, down: 5m}
    - {at: "2027-01-09 17:30", add: (calling hugo)}

tests:
  - name: on an ordinary day nothing is missed
    simulation: {lasts: 1d, events: [{at: 65m, add: (calling lola)}]}
    expect: {missed: 0, said: ["I am here, lola."]}
  - name: without the lift the nurse is told
    simulation: {lasts: 2h, events: [{at: 0s, block: [lift0, lift1]}]}
    expect: {missed: 6, said: ["Nurse, mateo has had no medicine."]}
