; Pickers fill boxes at the trees, and carriers take them to the barn.
(define (domain orchard)
  (:requirements :typing :durative-actions :fluents)
  (:types wp)
  (:constants barn - wp)
  (:predicates (robot_at ?w - wp) (ripe ?w - wp) (picked ?w - wp) (box_at ?w - wp) (collected ?w - wp) (emptied))
  (:functions (distance ?from ?to - wp) (weight ?w - wp) (load) (capacity))

  (:durative-action navigate
    :parameters (?from ?to - wp)
    :duration (= ?duration (/ (distance ?from ?to) 0.4))
    :condition (at start (robot_at ?from))
    :effect (and (at start (not (robot_at ?from))) (at end (robot_at ?to))))

  (:durative-action pick
    :parameters (?w - wp)
    :duration (= ?duration 30)
    :condition (and (over all (robot_at ?w)) (at start (ripe ?w)))
    :effect (and (at end (not (ripe ?w))) (at end (picked ?w)) (at end (box_at ?w))))

  (:durative-action load
    :parameters (?w - wp)
    :duration (= ?duration 8)
    :condition (and (over all (robot_at ?w)) (at start (box_at ?w)) (at start (<= (+ (load) (weight ?w)) (capacity))))
    :effect (and (at end (not (box_at ?w))) (at end (collected ?w)) (at end (not (emptied)))
                 (at end (increase (load) (weight ?w)))))

  (:durative-action unload
    :parameters ()
    :duration (= ?duration 10)
    :condition (and (over all (robot_at barn)) (at start (>= (load) 20)))
    :effect (and (at end (assign (load) 0)) (at end (emptied)))))
