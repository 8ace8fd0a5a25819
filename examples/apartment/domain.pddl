; A robot that fetches, checks and attends in an apartment.
(define (domain apartment)
  (:requirements :typing :durative-actions :fluents)
  (:types wp person item)
  (:predicates
    (robot_at ?w - wp)
    (connected ?from ?to - wp)
    (wp_checked ?w - wp)
    (person_at ?p - person ?w - wp)
    (item_at ?i - item ?w - wp)
    (tray_free)
    (carrying ?i - item)
    (has ?p - person ?i - item)
    (attended ?p - person)
    (alarm))
  (:functions
    (distance ?from ?to - wp)
    (battery))

  (:durative-action navigate
    :parameters (?from ?to - wp)
    :duration (= ?duration (/ (distance ?from ?to) 0.4))
    :condition (and (at start (robot_at ?from)) (over all (connected ?from ?to)))
    :effect (and (at start (not (robot_at ?from))) (at end (robot_at ?to))))

  (:durative-action check
    :parameters (?w - wp)
    :duration (= ?duration 2)
    :condition (over all (robot_at ?w))
    :effect (at end (wp_checked ?w)))

  (:durative-action collect
    :parameters (?i - item ?w - wp)
    :duration (= ?duration 6)
    :condition (and (over all (robot_at ?w)) (at start (item_at ?i ?w)) (at start (tray_free)))
    :effect (and (at start (not (tray_free))) (at start (not (item_at ?i ?w))) (at end (carrying ?i))))

  (:durative-action hand_over
    :parameters (?i - item ?p - person ?w - wp)
    :duration (= ?duration 6)
    :condition (and (over all (robot_at ?w)) (over all (person_at ?p ?w)) (at start (carrying ?i)))
    :effect (and (at start (not (carrying ?i))) (at end (tray_free)) (at end (has ?p ?i))))

  (:durative-action attend
    :parameters (?p - person ?w - wp)
    :duration (= ?duration 20)
    :condition (and (over all (robot_at ?w)) (at start (person_at ?p ?w)))
    :effect (at end (attended ?p))))
