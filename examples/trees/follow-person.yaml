# Follows a person through the apartment for two minutes, and looks around when it has lost them.
version: 1
name: follow-person

world:
  map: ../apartment/map.yaml
  waypoints: ../apartment/waypoints.yaml
  start: dock

leaves:
  SeesPerson: {sense: person}
  Follow: {follow: {distance: 1.0}}
  LookAround: {drive: {turn: 0.6}}

mission:
  - {tree: follow-person.xml, cancel_after: 120s}

simulation:
  person: {walks: [hall, kitchen, bedroom, study, lounge], speed: 0.35}

tests:
  - name: it goes on following after the emergency stop
    simulation: {events: [{at: 20s, emergency_stop: true}, {at: 30s, emergency_stop: false}]}
    expect: {within: 3m}
