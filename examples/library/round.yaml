# RoundTest loads this file. There the action's class is on the class path already.
version: 1
name: round
domain: domain.pddl

world:
  waypoints: {dock: {x: 0, y: 0}, fern: {x: 3, y: 0}}

actions:
  water: {class: example.Water}

mission:
  - achieve: (wet fern)
  - say: The fern has had its water.

tests:
  - name: the fern is watered
    expect: {facts: [(wet fern)]}
