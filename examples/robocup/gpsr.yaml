# General Purpose Service Robot: take a sentence of several orders, and carry them out in turn.
version: 1
name: gpsr
domain: domain.pddl
world: {map: ../apartment/map.yaml, waypoints: waypoints.yaml, start: entrance,
  position: robot_at, connected: connected, distance: distance}
objects: {person: [Ana, Luis], item: [tea], kind: [cup, apple, bottle]}
facts: [(hand_free), (item_at tea kitchen)]

actions:
  navigate: {navigate: $to}
  meet: {say: "Hello, $p."}
  pick: {perform: pick}
  place: {perform: place}
  hand_over: {say: "Here is your $i, $p."}

search:
  - fact: (person_at ?p ?w)
    place: ?w
    among: [kitchen, living_room, bedroom, study]
    look: [{say: "$p, are you here?"}, {listen: {attempts: 1}}]

mission:
  - say: What shall I do?
  - listen: orders.gram
  - for_each: $orders
    do:
      switch: $verb
      cases:
        go: {navigate: $where}
        find: [{remove: (met $who)}, {achieve: (met $who)}]
        bring: {achieve: (has $who $thing)}
        count:
          - navigate: $where
          - remove: (item_at ?i $where)
          - call:
              receive: /detections
              type: vision_msgs/Detection3DArray
              detect: {facts: [(item_at $name $place), (is_a $name $class)], expire: 1h}
          - count: (and (item_at ?i $where) (is_a ?i $kind))
            into: n
          - navigate: entrance
          - say: I counted $n on the $where.

simulation:
  replies: ["go to the kitchen, find Ana and tell me how many cups are on the table"]
  truth: [(person_at ana living_room), (person_at luis study)]
  calls:
    /detections:
      detections:
        - {results: [hypothesis: {class_id: cup, score: 0.9}], bbox.center.position: {x: 3.5, y: 6.1}}
        - {results: [hypothesis: {class_id: cup, score: 0.9}], bbox.center.position: {x: 3.8, y: 6.1}}
        - {results: [hypothesis: {class_id: bottle, score: 0.9}], bbox.center.position: {x: 3.7, y: 6.0}}
        - {results: [hypothesis: {class_id: cup, score: 0.9}], bbox.center.position: {x: 1.5, y: 7.0}}

tests:
  - name: three orders are carried out in turn
    expect: {said: ["Hello, Ana.", I counted 2 on the table.]}
  - name: tea is brought
    simulation: {replies: [bring the tea to Luis]}
    expect: {facts: [(has luis tea)]}
