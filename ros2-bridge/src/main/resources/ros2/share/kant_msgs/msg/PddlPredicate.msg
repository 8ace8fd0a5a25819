string name
PddlType[] types
