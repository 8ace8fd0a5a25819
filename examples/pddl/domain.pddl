; Try: merlin plan domain.pddl problem.pddl
(define (domain fetch)
  (:requirements :strips :typing)
  (:types wp item)
  (:predicates (robot_at ?w - wp) (item_at ?i - item ?w - wp) (holding ?i - item))
  (:action navigate
    :parameters (?from ?to - wp)
    :precondition (robot_at ?from)
    :effect (and (not (robot_at ?from)) (robot_at ?to)))
  (:action pick
    :parameters (?i - item ?w - wp)
    :precondition (and (robot_at ?w) (item_at ?i ?w))
    :effect (and (not (item_at ?i ?w)) (holding ?i))))
