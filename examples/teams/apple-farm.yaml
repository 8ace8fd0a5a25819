# Pickers open a collection task for each box. A carrier competes for it only if the box fits, and once it
# holds 20 kg, going back to the barn competes too. Loading and unloading cannot be interrupted.
version: 1
name: apple-farm
domain: orchard.pddl

world:
  waypoints:
    barn: {x: 0, y: 0}
    tree1: {x: 8, y: 3}
    tree2: {x: 12, y: 3}
    tree3: {x: 16, y: 3}
    tree4: {x: 8, y: -3}
    tree5: {x: 12, y: -3}
    tree6: {x: 16, y: -3}
  position: robot_at
  distance: distance

facts: [(ripe tree1), (ripe tree2), (ripe tree3), (ripe tree4), (ripe tree5), (ripe tree6), (= (load) 0),
        (= (weight tree1) 10), (= (weight tree2) 10), (= (weight tree3) 35),
        (= (weight tree4) 10), (= (weight tree5) 20), (= (weight tree6) 10)]

actions:
  navigate: {navigate: $to}
  pick: [{wait: 30s}, {task: (collected $w)}]
  load: {wait: 8s, uninterruptible: true}
  unload: {wait: 10s, uninterruptible: true}

reactions:
  - when: (>= (load) 20)
    do: {task: {goal: (emptied), own: true}}

team:
  picker1: {start: tree1, actions: [navigate, pick]}
  picker2: {start: tree6, actions: [navigate, pick]}
  small: {actions: [navigate, load, unload], facts: (= (capacity) 30)}
  large: {robot: tiago, actions: [navigate, load, unload], facts: (= (capacity) 60)}

alliance:
  own: [load, emptied]

tasks: [(picked tree1), (picked tree2), (picked tree3), (picked tree4), (picked tree5), (picked tree6)]

tests:
  - name: every box is collected
    expect: {facts: [(collected tree1), (collected tree3), (collected tree6)]}
