string action_name
string[] objects
