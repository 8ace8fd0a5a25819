string name
