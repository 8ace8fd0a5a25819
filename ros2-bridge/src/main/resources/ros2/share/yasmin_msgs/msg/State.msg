int32 id
int32 parent -1
string name
Transition[] transitions
string[] outcomes
bool is_fsm
int32 current_state -1
