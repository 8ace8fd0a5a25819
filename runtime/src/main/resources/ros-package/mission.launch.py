"""Serves the mission with merlin4j, which must be installed."""

import os

from ament_index_python.packages import get_package_share_directory
from launch import LaunchContext, LaunchDescription
from launch.actions import DeclareLaunchArgument, ExecuteProcess, OpaqueFunction
from launch.events.process import ProcessExited

PACKAGE = "@NAME@"
MISSION = "@MISSION@"
ARGUMENTS = {
    "namespace": ("", "The robot's namespace, in place of the mission's."),
    "store": ("", "Where it keeps what it knows (default: a file in ROS_HOME)."),
    "use_sim_time": ("", "true to follow /clock, in place of what the mission says."),
    "robot": ("ros2", "ros2, or sim for merlin4j's own simulator."),
    "resume": ("true", "false to start the mission from its top, as one that was edited must."),
    "port": ("50051", "The port for merlin kb and merlin goal."),
    "dashboard_port": ("", "Serves the dashboard on this port."),
    "merlin": ("merlin", "The program."),
}


def usual_store(namespace: str) -> str:
    """A file for each robot, outside the package, so that a new build loses nothing."""
    home = os.path.expanduser(os.environ.get("ROS_HOME", "~/.ros"))
    os.makedirs(home, exist_ok=True)
    name = "_".join([PACKAGE, *namespace.replace("/", " ").split()])
    return "file:" + os.path.join(home, name + ".db")


def serve(context: LaunchContext) -> list[ExecuteProcess]:
    given = context.launch_configurations
    mission = os.path.join(get_package_share_directory(PACKAGE), "mission", MISSION)
    command = [given["merlin"], "serve", mission, "--robot", given["robot"], "--port", given["port"]]
    command += ["--store", given["store"] or usual_store(given["namespace"])]
    if given["resume"].lower() == "true":
        command.append("--resume")
    if given["dashboard_port"]:
        command += ["--dashboard-port", given["dashboard_port"]]
    ros = ["--ros-args"]
    if given["namespace"]:
        ros += ["-r", "__ns:=" + given["namespace"]]
    if given["use_sim_time"]:
        ros += ["-p", "use_sim_time:=" + given["use_sim_time"]]

    def halt(end: ProcessExited, context: LaunchContext) -> list[ExecuteProcess]:
        """Nav2 drives on to its goal when the process that sent it is killed."""
        if context.is_shutdown or given["robot"] != "ros2" or end.returncode >= 0:
            return []
        return [ExecuteProcess(cmd=[given["merlin"], "halt", mission, *ros], name="halt", output="screen")]

    # merlin waits up to 20 s for the robot to stand still.
    return [ExecuteProcess(cmd=command + ros, name="merlin", output="screen", sigterm_timeout="25", on_exit=halt)]


def generate_launch_description() -> LaunchDescription:
    declared = [
        DeclareLaunchArgument(name, default_value=usual, description=meaning)
        for name, (usual, meaning) in ARGUMENTS.items()
    ]
    return LaunchDescription([*declared, OpaqueFunction(function=serve)])
