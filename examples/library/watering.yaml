# Uses the Java action from a mission file. Run 'mvn package' in this folder first.
version: 1
name: watering
domain: domain.pddl
classpath: target/watering-1.jar

world:
  waypoints: {dock: {x: 0, y: 0}, fern: {x: 3, y: 0}}

actions:
  water: {class: example.Water}

mission:
  - achieve: (wet fern)

tests:
  - name: the fern is watered
    expect: {facts: [(wet fern)]}
