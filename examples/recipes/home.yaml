# The robot of docs/recipes.md. It has nothing to do until a recipe is added at the end.
name: home
domain: domain.pddl
objects: {person: [Ana, Luis]}
facts: [(person_at ana bedroom), (person_at luis kitchen)]

actions:
  navigate: {navigate: $to}
  greet: {say: "Hello, $p."}
  water: {say: I have watered the plants in the $room.}

world:
  waypoints: {hall: {x: 0, y: 0}, kitchen: {x: 4, y: 0}, bedroom: {x: 4, y: 3}}
  start: hall
  position: robot_at
  connected: connected
