(define (domain night-watch)
  (:requirements :strips :typing :numeric-fluents)
  (:types wp)
  (:predicates (robot_at ?w - wp) (checked ?w - wp) (smoke))
  (:functions (temperature ?w - wp))

  (:action navigate
    :parameters (?from ?to - wp)
    :precondition (robot_at ?from)
    :effect (and (not (robot_at ?from)) (robot_at ?to)))

  (:action check
    :parameters (?w - wp)
    :precondition (robot_at ?w)
    :effect (checked ?w)))
