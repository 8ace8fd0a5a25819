(define (domain first-round)
  (:requirements :typing :durative-actions :numeric-fluents)
  (:types wp)
  (:predicates (robot_at ?w - wp) (connected ?a ?b - wp) (checked ?w - wp))
  (:functions (distance ?a ?b - wp))

  (:durative-action navigate
    :parameters (?from ?to - wp)
    :duration (= ?duration (* 2 (distance ?from ?to)))
    :condition (and (at start (robot_at ?from)) (over all (connected ?from ?to)))
    :effect (and (at start (not (robot_at ?from))) (at end (robot_at ?to))))

  (:durative-action check
    :parameters (?w - wp)
    :duration (= ?duration 2)
    :condition (over all (robot_at ?w))
    :effect (at end (checked ?w))))
