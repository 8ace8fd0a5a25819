# A round that reports on a topic, and goes home when a sensor smells smoke.
#   merlin sim --ros2 examples/ros2/night-watch.yaml --speed 10
#   merlin run examples/ros2/night-watch.yaml --robot ros2
version: 1
name: night-watch
domain: night-watch.pddl
robot: tiago.yaml

world:
  waypoints:
    dock: {x: 0, y: 0, yaw: 0}
    kitchen: {x: 4, y: 0}
    lounge: {x: 4, y: 3}
  start: dock
  position: robot_at

ros:
  topics:
    - {topic: /smoke_level, type: std_msgs/Float32, fact: (smoke), above: 0.6, hysteresis: 0.2}
    - {topic: /kitchen/celsius, type: std_msgs/Float32, function: (temperature kitchen), expire: 1m}

actions:
  navigate:
    - navigate: $to
  check:
    - say: All is well in the $w.
    - call: {publish: /last_checked, type: std_msgs/String, qos: transient_local, with: {data: $w}}

mission:
  - achieve: (and (checked kitchen) (checked lounge) (robot_at dock))

reactions:
  - when: (smoke)
    do: [{say: I smell smoke.}, {achieve: (robot_at dock)}, {wait: (not (smoke))}]

tests:
  - name: the round goes on once the smoke has gone
    simulation: {events: [{at: 5s, add: (smoke), expires: 1m}]}
    expect: {said: [I smell smoke., All is well in the lounge.]}
