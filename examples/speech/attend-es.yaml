# The first demo in Spanish. For real speech both ways, name a recognition server:
#   merlin run examples/speech/attend-es.yaml --audio --set speech.recognition_url=http://127.0.0.1:8080/inference
version: 1
name: atender
domain: ../apartment/domain.pddl

speech:
  language: es

world:
  map: ../apartment/map.yaml
  waypoints:
    base: {x: 11.4, y: 4.0}
    salón: {x: 8.2, y: 6.0}
    cocina: {x: 1.6, y: 6.6}
    sala2: {x: 10.2, y: 1.7}
  start: base
  position: robot_at
  connected: connected
  distance: distance

objects:
  person: [Ana]
facts:
  - (person_at ana salón)

actions:
  navigate: {navigate: $to}
  attend:
    - say: ¿Adónde voy, $p?
    - listen: {grammar: salas.gram, into: sala, confirm: true}
    - say: Voy para allá.
    - navigate: $sala
  check: {wait: 2s}
  collect: {wait: 6s}
  hand_over: {wait: 6s}

mission:
  - achieve: (attended ana)

simulation:
  replies: [Qué buen día hace., Ve a la sala 2., Sí.]

tests:
  - name: it apologises, asks back and goes
    expect:
      said: ["Perdón, no lo he entendido. ¿Puede repetirlo?", "¿Ha dicho: Ve a la sala 2?", Voy para allá.]
      facts: [(robot_at sala2)]
