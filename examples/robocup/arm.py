#!/usr/bin/env python3
"""The arm of groceries.yaml: run `merlin serve groceries.yaml`, and then this."""

from merlin4j import Robot, Step

robot = Robot()


@robot.action
def pick(step: Step, i: str, w: str) -> None:
    print(f"picking {i} from the {w}")
    step.sleep(2)


@robot.action
def place(step: Step, i: str, w: str) -> None:
    print(f"placing {i} in the {w}")
    step.sleep(2)


if __name__ == "__main__":
    robot.serve()
