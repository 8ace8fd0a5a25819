; What the robot of the recipes can do: drive, greet someone, and water the plants in a room.
(define (domain home)
  (:requirements :typing :fluents)
  (:types wp person)
  (:predicates
    (robot_at ?w - wp)
    (connected ?from ?to - wp)
    (person_at ?p - person ?w - wp)
    (calling ?p - person)
    (greeted ?p - person)
    (watered ?w - wp))
  (:functions (battery))

  (:action navigate
    :parameters (?from ?to - wp)
    :precondition (and (robot_at ?from) (connected ?from ?to))
    :effect (and (not (robot_at ?from)) (robot_at ?to)))

  (:action greet
    :parameters (?p - person ?w - wp)
    :precondition (and (robot_at ?w) (person_at ?p ?w))
    :effect (greeted ?p))

  (:action water
    :parameters (?room - wp)
    :precondition (robot_at ?room)
    :effect (watered ?room)))
