; A robot that drives between waypoints and checks them.
(define (domain patrol)
  (:requirements :typing :durative-actions :fluents)
  (:types wp)
  (:predicates (robot_at ?w - wp) (wp_checked ?w - wp) (alarm))
  (:functions (distance ?from ?to - wp) (battery))

  (:durative-action navigate
    :parameters (?from ?to - wp)
    :duration (= ?duration (/ (distance ?from ?to) 0.4))
    :condition (at start (robot_at ?from))
    :effect (and (at start (not (robot_at ?from))) (at end (robot_at ?to))))

  (:durative-action check
    :parameters (?w - wp)
    :duration (= ?duration 2)
    :condition (over all (robot_at ?w))
    :effect (at end (wp_checked ?w))))
