"""The package against a real `merlin serve`, which `mvn verify` runs through RobocupTest."""

import concurrent.futures
import logging.handlers
import os
import queue
import subprocess
import sys
import tempfile
import threading
import unittest
from pathlib import Path

from merlin4j import Abort, Change, Robot, ServerError

PACKAGE = Path(__file__).resolve().parents[1]
MERLIN = os.environ.get("MERLIN") or str(PACKAGE.parents[1] / "merlin")
PATIENCE = 60

DOMAIN = """(define (domain d) (:requirements :typing) (:types item)
  (:predicates (held ?i - item) (given ?i - item) (wiped ?i - item) (shaken ?i - item) (poured ?i - item) (said)
    (lifted ?i - item))
  (:action lift :parameters (?i - item) :effect (lifted ?i))
  (:action pick :parameters (?i - item) :effect (held ?i))
  (:action give :parameters (?i - item) :effect (given ?i))
  (:action wipe :parameters (?from - item) :effect (wiped ?from))
  (:action shake :parameters (?i - item) :effect (shaken ?i))
  (:action pour :parameters (?i - item) :effect (poured ?i))
  (:action talk :effect (said)))"""
MISSION = """domain: d.pddl
objects: {item: [cup, egg, pill]}
execution: {attempts: 1}
actions: {talk: {say: Hello}, pour: {perform: pour, uninterruptible: true}}
"""
DIES = """import os, sys
from merlin4j import Robot
robot = Robot(sys.argv[1])
robot.action(name=sys.argv[2], irreversible=sys.argv[3] == "True")(lambda: os._exit(0))
import logging; logging.basicConfig(level=logging.INFO, stream=sys.stdout)
robot.serve()
"""


class RobotTest(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        folder = Path(cls.enterClassContext(tempfile.TemporaryDirectory()))
        (folder / "d.pddl").write_text(DOMAIN)
        (folder / "m.yaml").write_text(MISSION)
        command = [MERLIN, "serve", folder / "m.yaml", "--port=0", "--store=memory:", "--speed=4"]
        server = cls.enterClassContext(
            subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, text=True)
        )
        cls.addClassCleanup(server.terminate)
        cls.address = next(line for line in server.stderr if "serving" in line).split()[-1]

    def setUp(self):
        self.robot = self.enterContext(Robot(self.address))

    def serve(self):
        """Returns once the offer is accepted, since until then a simulation pretends the action."""
        records = queue.SimpleQueue()
        log = logging.getLogger("merlin4j")
        log.setLevel(logging.INFO)
        log.handlers = [logging.handlers.QueueHandler(records)]
        threading.Thread(target=self.robot.serve, daemon=True).start()
        self.assertIn("performing", records.get(timeout=PATIENCE).getMessage())

    def test_a_function_is_an_action_whose_failure_keeps_its_cause(self):
        @self.robot.action
        def pick(i):
            if i == "egg":
                raise Abort("it is too slippery", "blocked")
            return i == "cup"

        self.serve()
        self.assertTrue(self.robot.achieve("(held cup)"))
        slipped = self.robot.achieve("(held egg)")
        self.assertEqual(slipped.cause, "blocked")
        self.assertIn("too slippery", slipped.explanation)
        self.assertEqual(self.robot.achieve("(held pill)").cause, "condition_unmet")
        self.assertEqual(self.robot.query("(held ?i)"), [{"i": "cup"}])

    def test_a_step_whose_result_is_unfinished_or_unreadable_aborts_and_says_why(self):
        class Array:
            def __bool__(self):
                raise ValueError("its truth is ambiguous")

        @self.robot.action
        def lift(i):
            if i == "pill":
                raise Abort("no grasp in \udcff.yaml", "blocked")
            return concurrent.futures.Future() if i == "cup" else Array()

        self.serve()
        for item, words in [("cup", "yet to be done"), ("egg", "ambiguous"), ("pill", "no grasp in")]:
            self.assertIn(words, self.robot.achieve(f"(lifted {item})").explanation)
        self.assertEqual(self.robot.query("(lifted ?i)"), [])

    def test_a_step_that_returns_after_a_cancel_is_not_believed_done(self):
        begun = queue.SimpleQueue()

        @self.robot.action
        def wipe(step, from_):
            begun.put(from_)
            while not step.canceled:
                threading.Event().wait(0.01)

        self.serve()
        goal = self.robot.add_goal("(wiped cup)")
        self.assertEqual(begun.get(timeout=PATIENCE), "cup")
        self.robot.cancel(goal)
        self.assertEqual(self.robot.query("(wiped ?i)"), [])

    def test_a_process_that_dies_leaves_its_step_unavailable_or_in_doubt(self):
        for action, goal, irreversible in [("shake", "(shaken cup)", False), ("give", "(given pill)", True)]:
            command = [sys.executable, "-u", "-c", DIES, self.address, action, str(irreversible)]
            with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as process:
                self.assertIn("performing", process.stdout.readline())
                if not irreversible:
                    self.assertEqual(self.robot.achieve(goal).cause, "unavailable")
                    continue
                events = self.robot.events()
                self.robot.query("(said)")
                waiting = self.robot.add_goal(goal)
                doubt = next(event for event in events if event["event"] == "step_in_doubt")
                self.assertEqual(doubt["step"], "(give pill)")
                self.robot.cancel(waiting)

    def test_an_irreversible_step_whose_process_is_absent_is_not_in_doubt(self):
        outcome = self.robot.achieve("(poured cup)")
        self.assertEqual(outcome.cause, "unavailable")
        self.assertIn("no process performs 'pour'", outcome.explanation)

    def test_an_offer_that_the_mission_has_no_use_for_is_refused(self):
        for name, words in [("pikc", "Did you mean 'pick'"), ("talk", "has a body")]:
            with Robot(self.address) as robot, self.assertRaisesRegex(ServerError, words):
                robot.action(name=name)(lambda: None)
                robot.serve()

    def test_changes_are_watched_and_bad_ones_refused(self):
        changes = self.robot.watch()
        self.robot.add("(:objects jug - item)", "(shaken jug)", confidence=0.5)
        self.robot.remove("(shaken jug)")
        seen = [next(change for change in changes if "(shaken" in change.pddl) for _ in range(2)]
        self.assertEqual(seen, [Change("(shaken jug)", False, "python"), Change("(shaken jug)", True, "python")])
        with self.assertRaisesRegex(ServerError, "hled"):
            self.robot.add("(hled cup)")

    def test_the_generated_messages_are_those_of_the_protos(self):
        with tempfile.TemporaryDirectory() as fresh:
            subprocess.run([PACKAGE / "generate.sh", fresh], check=True)
            for name in os.listdir(Path(fresh, "merlin4j/v1")):
                made, kept = (Path(root, "merlin4j/v1", name).read_text() for root in (fresh, PACKAGE / "src"))
                self.assertEqual(made, kept, "run generate.sh")
