string name
bool durative
int32 duration
PddlObject[] parameters
PddlConditionEffect[] effects
PddlConditionEffect[] coditions
