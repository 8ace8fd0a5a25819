# Storing Groceries: look at the table, and put each thing where its kind belongs.
version: 1
name: groceries
domain: domain.pddl
world: {map: ../apartment/map.yaml, waypoints: waypoints.yaml, start: entrance,
  position: robot_at, connected: connected, distance: distance}
objects: {kind: [apple, milk, cereal]}
facts: [(hand_free), (belongs apple cabinet), (belongs cereal cabinet), (belongs milk kitchen)]

actions:
  navigate: {navigate: $to}
  pick: {perform: pick}        # arm.py, under 'merlin serve'
  place: {perform: place}
  meet: []
  hand_over: []

mission:
  - navigate: table
  - remove: (item_at ?i table)
  - call:
      receive: /detections
      type: vision_msgs/Detection3DArray
      detect: {facts: [(item_at $name $place), (is_a $name $class)], expire: 1h}
  - count: (item_at ?i table)
    into: n
  - say: I see $n things on the table.
  - for_each: (and (item_at ?thing table) (is_a ?thing ?kind) (belongs ?kind ?shelf))
    do:
      - say: The $kind goes to the $shelf.
      - achieve: (item_at $thing $shelf)
  - for_each: (and (item_at ?thing table) (is_a ?thing ?kind))
    do: {say: I do not know where the $kind goes.}

simulation:
  calls:
    /detections:
      detections:
        - {results: [hypothesis: {class_id: apple, score: 0.9}], bbox.center.position: {x: 3.5, y: 6.1}}
        - {results: [hypothesis: {class_id: apple, score: 0.9}], bbox.center.position: {x: 3.7, y: 6.1}}
        - {results: [hypothesis: {class_id: milk, score: 0.9}], bbox.center.position: {x: 3.9, y: 6.0}}
        - {results: [hypothesis: {class_id: sponge, score: 0.9}], bbox.center.position: {x: 3.4, y: 6.0}}
        - {results: [hypothesis: {class_id: cereal, score: 0.2}], bbox.center.position: {x: 3.6, y: 6.0}}

tests:
  - name: what has no shelf stays on the table
    expect: {said: [I see 4 things on the table., I do not know where the sponge goes.]}
  - name: the table is empty
    simulation: {calls: {/detections: {detections: []}}}
    expect: {said: [I see 0 things on the table.]}
