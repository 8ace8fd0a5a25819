# A patrol that breaks off to recharge below 20%, and goes on above 90%.
version: 1
name: recharging-patrol
domain: patrol.pddl

world:
  map: map.yaml
  waypoints: waypoints.yaml
  start: dock
  position: robot_at
  distance: distance
  battery: battery
  chargers: [dock]

actions:
  navigate: {navigate: $to}
  check: {say: The $w is quiet.}

mission:
  - repeat: 4
    do:
      - achieve: (and (wp_checked kitchen) (wp_checked bedroom) (wp_checked study))
      - remove: [(wp_checked kitchen), (wp_checked bedroom), (wp_checked study)]

reactions:
  - when: (< (battery) 20)
    priority: 5
    do:
      - say: My battery is low.
      - achieve: (robot_at dock)
      - wait: (> (battery) 90)

simulation:
  battery: {start: 70, per_metre: 0.8, charge_per_minute: 5}

always: (> (battery) 0)

tests:
  - name: it recharges and goes on
    expect: {said: [My battery is low., The study is quiet.]}
