string id
geometry_msgs/Pose pose
