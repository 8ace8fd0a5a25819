; A robot for RoboCup@Home's tasks: it finds people, seats guests and moves things.
(define (domain robocup)
  (:requirements :typing :durative-actions :fluents)
  (:types wp person item kind)
  (:predicates
    (robot_at ?w - wp)
    (connected ?from ?to - wp)
    (person_at ?p - person ?w - wp)
    (met ?p - person)
    (likes ?p - person ?drink - kind)
    (seat_free ?w - wp)
    (item_at ?i - item ?w - wp)
    (is_a ?i - item ?k - kind)
    (belongs ?k - kind ?w - wp)
    (hand_free)
    (holding ?i - item)
    (has ?p - person ?i - item))
  (:functions
    (distance ?from ?to - wp))

  (:durative-action navigate
    :parameters (?from ?to - wp)
    :duration (= ?duration (/ (distance ?from ?to) 0.4))
    :condition (and (at start (robot_at ?from)) (over all (connected ?from ?to)))
    :effect (and (at start (not (robot_at ?from))) (at end (robot_at ?to))))

  (:durative-action meet
    :parameters (?p - person ?w - wp)
    :duration (= ?duration 2)
    :condition (and (over all (robot_at ?w)) (at start (person_at ?p ?w)))
    :effect (at end (met ?p)))

  (:durative-action pick
    :parameters (?i - item ?w - wp)
    :duration (= ?duration 8)
    :condition (and (over all (robot_at ?w)) (at start (item_at ?i ?w)) (at start (hand_free)))
    :effect (and (at start (not (hand_free))) (at end (not (item_at ?i ?w))) (at end (holding ?i))))

  (:durative-action place
    :parameters (?i - item ?w - wp)
    :duration (= ?duration 8)
    :condition (and (over all (robot_at ?w)) (at start (holding ?i)))
    :effect (and (at start (not (holding ?i))) (at end (hand_free)) (at end (item_at ?i ?w))))

  (:durative-action hand_over
    :parameters (?i - item ?p - person ?w - wp)
    :duration (= ?duration 6)
    :condition (and (over all (robot_at ?w)) (at start (person_at ?p ?w)) (at start (holding ?i)))
    :effect (and (at start (not (holding ?i))) (at end (hand_free)) (at end (has ?p ?i)))))
