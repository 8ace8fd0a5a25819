PddlType type
string name
