; A robot that gives medicine, answers calls and looks round a care home.
(define (domain care-home)
  (:requirements :typing :negative-preconditions :durative-actions :fluents)
  (:types wp resident)
  (:predicates
    (robot_at ?w - wp)
    (connected ?from ?to - wp)
    (lives_in ?p - resident ?w - wp)
    (medicated ?p - resident)
    (calling ?p - resident)
    (attended ?p - resident)
    (patrolled ?w - wp)
    (looked_at ?w - wp)
    (lift_at ?w - wp)
    (quiet))
  (:functions
    (distance ?from ?to - wp)
    (battery))

  (:durative-action navigate
    :parameters (?from ?to - wp)
    :duration (= ?duration (/ (distance ?from ?to) 0.4))
    :condition (and (at start (robot_at ?from)) (over all (connected ?from ?to)))
    :effect (and (at start (not (robot_at ?from))) (at end (robot_at ?to))))

  (:durative-action give_medicine
    :parameters (?p - resident ?w - wp)
    :duration (= ?duration 45)
    :condition (and (over all (robot_at ?w)) (at start (lives_in ?p ?w)))
    :effect (at end (medicated ?p)))

  (:durative-action attend
    :parameters (?p - resident ?w - wp)
    :duration (= ?duration 60)
    :condition (and (over all (robot_at ?w)) (at start (lives_in ?p ?w)) (at start (not (quiet))))
    :effect (and (at end (attended ?p)) (at end (not (calling ?p)))))

  (:durative-action attend_quietly
    :parameters (?p - resident ?w - wp)
    :duration (= ?duration 60)
    :condition (and (over all (robot_at ?w)) (at start (lives_in ?p ?w)) (at start (quiet)))
    :effect (and (at end (attended ?p)) (at end (not (calling ?p)))))

  (:durative-action look_round
    :parameters (?w - wp)
    :duration (= ?duration 10)
    :condition (over all (robot_at ?w))
    :effect (at end (looked_at ?w))))
