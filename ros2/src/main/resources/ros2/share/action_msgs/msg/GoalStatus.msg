GoalInfo goal_info
int8 status
