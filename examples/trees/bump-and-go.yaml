# Roams for ten minutes, and turns away from whatever is in the way.
version: 1
name: bump-and-go

world:
  map: ../apartment/map.yaml
  waypoints: ../apartment/waypoints.yaml
  start: hall

leaves:
  IsObstacle: {sense: {obstacle: 0.3}}
  Forward: {drive: {speed: 0.4}}
  Back: {drive: {speed: -0.2, for: 0.5s}}
  Turn: {drive: {turn: 0.9, for: 1.3s}}

mission:
  - {tree: bump-and-go.xml, cancel_after: 600s}

simulation:
  person: {walks: [kitchen, study, lounge]}

tests:
  - name: it roams for its ten minutes
    expect: {within: 601s}
