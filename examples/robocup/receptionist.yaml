# Receptionist: welcome two guests, introduce each to those who are there, and offer a free seat.
version: 1
name: receptionist
domain: domain.pddl
world: {map: ../apartment/map.yaml, waypoints: waypoints.yaml, start: entrance,
  position: robot_at, connected: connected, distance: distance}
objects: {person: [John], kind: [milk, tea, orange_juice]}
facts: [(person_at john living_room), (likes john milk), (seat_free living_room), (seat_free armchair)]

actions: {navigate: {navigate: $to}, meet: [], pick: [], place: [], hand_over: []}

mission:
  repeat: 2
  do:
    - navigate: entrance
    - say: Welcome. What is your name, and what do you like to drink?
    - {listen: guest.gram, retry: 5}
    - add: [(:objects $guest - person), (likes $guest $drink)]
    - find: (seat_free ?seat)
    - say: Follow me, $guest.
    - navigate: $seat
    - for_each: (and (person_at ?other ?place) (likes ?other ?theirs))
      do: {say: "$other, this is $guest, who likes $drink. $other likes $theirs."}
    - say: Please sit here, $guest.
    - add: [(person_at $guest $seat), (not (seat_free $seat))]

simulation:
  replies:
    - my name is jane and i like orange juice
    - {at: 90s, text: i am mary ann and i like tea}

tests:
  - name: both guests are seated
    expect: {facts: [(likes jane orange_juice), (not (seat_free armchair)), (not (seat_free living_room))]}
